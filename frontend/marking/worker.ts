// One Python for marking. It runs in a sandbox with no network, so it is handed every file that it
// needs. It calls marking/in_sandbox.py for a student, and marking/on_page.py for the class.
import { listen } from "../runtime/listen.ts";
import type { MarkingReply, MarkingRequest, Supplies } from "../runtime/messages.ts";
import { type Pyodide, startPyodide } from "../runtime/pyodide.ts";

const ON_PAGE = "araco_edu.marking.on_page";
const IN_SANDBOX = "araco_edu.marking.in_sandbox";
const MOST_MEMORY = 1e9; // bytes

/** With a `snapshot` of an earlier Python's memory, it starts in a fraction of the time. */
async function startPython({ runtime, code, snapshot }: Supplies) {
  const pyodide = await startPyodide((name) => new Response(runtime[name]), {
    env: { PYTHONHASHSEED: "0", MPLBACKEND: "agg" },
    stdout() {},
    stderr() {},
    // Pyodide calls these two experimental. Its version is pinned, and the tests use both.
    ...(snapshot ? { _loadSnapshot: snapshot } : { _makeSnapshot: true }),
  });
  pyodide.FS.writeFile("/code.zip", code); // a snapshot holds no files
  if (!snapshot) pyodide.runPython(`import sys; sys.path.insert(0, "/code.zip"); import ${IN_SANDBOX} as it; it.warm_up()`);
  return pyodide;
}

async function perform(pyodide: Pyodide, request: MarkingRequest, reply: (message: MarkingReply) => void) {
  if (request.task === "snapshot") return pyodide.makeMemorySnapshot();
  const python = pyodide.pyimport(request.task === "examine" ? IN_SANDBOX : ON_PAGE);
  if (request.task === "write") {
    return { ...JSON.parse(python.write(request.logs, "/marks.zip")), zip: pyodide.FS.readFile("/marks.zip") };
  }
  if (request.task === "read") {
    for (const { path, file } of request.files) {
      pyodide.FS.mkdirTree(file ? path.slice(0, path.lastIndexOf("/")) : path);
      if (!file) continue;
      pyodide.FS.writeFile(path, new Uint8Array(await file.arrayBuffer()), { canOwn: true });
      pyodide.FS.utime(path, file.lastModified, file.lastModified);
    }
    return JSON.parse(python.read(request.options));
  }

  const grow = WebAssembly.Memory.prototype.grow;
  WebAssembly.Memory.prototype.grow = function (pages) {
    if (this.buffer.byteLength + 65536 * pages < MOST_MEMORY) return grow.call(this, pages);
    reply({ stopped: "memory" });
    throw new RangeError("too much memory");
  };
  const download = (address: string) => {
    const wanted = address.split("?")[0];
    if (!request.packages.has(wanted)) reply({ wanted }); // the page then starts again with it
    return request.packages.get(wanted) ?? undefined;
  };
  python.examine_here(request.job, request.log, (entry: string) => reply({ entry }), download);
  return null;
}

listen<MarkingRequest, MarkingReply>((reply) => {
  let started: Promise<Pyodide>;
  return async (request) => {
    started ??= startPython(request.supplies!);
    reply({ result: await perform(await started, request, reply) });
  };
});
