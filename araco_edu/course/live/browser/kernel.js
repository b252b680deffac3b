// JupyterLite's kernel imports this in place of Pyodide, inside its worker. It starts the real
// Pyodide with the course's packages, checks each by its hash, and tells the page how it is going.

const ROOT = new URL("../../", import.meta.url);
const tell = (news) => postMessage({ araco: news });
const address = (folder, file = "") => new URL(folder + file, ROOT).href;

function integrity(hex) {
  const bytes = hex.match(/../g).map((pair) => parseInt(pair, 16));
  return `sha256-${btoa(String.fromCharCode(...bytes))}`;
}

function failure(url) {
  const { host, pathname } = new URL(url);
  return `${pathname.split("/").pop()} did not arrive from ${host}, or arrived damaged.`;
}

async function download(url, sha256) {
  const check = sha256 ? { integrity: integrity(sha256) } : { cache: "no-cache" };
  // The second attempt goes past the browser's cache, which may hold a damaged copy.
  for (const options of [check, { ...check, cache: "reload" }]) {
    try {
      const response = await fetch(url, options);
      if (response.ok) return await response.arrayBuffer();
    } catch {
      // the same message serves every cause
    }
  }
  throw new Error(failure(url));
}

const text = async (url) => new TextDecoder().decode(await download(url));

/** An import cannot wait for a promise, so this blocks the worker. Returns nothing on failure. */
function downloadNow(url) {
  const request = new XMLHttpRequest();
  request.open("GET", url, false);
  request.responseType = "arraybuffer";
  try {
    request.send();
  } catch {
    return undefined;
  }
  return request.status === 200 ? request.response : undefined;
}

/** Start Pyodide from bytes that are already checked. Its own downloads fail without a word. */
async function startRuntime(files, options) {
  const blob = (name, type) => URL.createObjectURL(new Blob([files[name]], { type }));
  const runtime = await import(blob("pyodide.mjs", "text/javascript"));
  const engine = await import(blob("pyodide.asm.mjs", "text/javascript"));
  const realFetch = self.fetch;
  const wasm = blob("pyodide.asm.wasm", "application/wasm");
  self.fetch = (url, ...rest) =>
    realFetch(String(url).endsWith("/pyodide.asm.wasm") ? wasm : url, ...rest);
  try {
    return await runtime.loadPyodide({
      ...options,
      createPyodideModule: engine.default,
      stdLibURL: blob("python_stdlib.zip", "application/zip"),
    });
  } finally {
    self.fetch = realFetch;
    URL.revokeObjectURL(wasm);
  }
}

async function start(options) {
  const { runtime, packages, cdn } = JSON.parse(await text(address("lite/araco/python.json")));
  for (const entry of packages) entry.url = address(entry.folder, entry.file);
  const first = packages.filter((entry) => !entry.lazy);
  const wanted = [
    ...Object.entries(runtime.files).map(([file, sha256]) => ({ ...runtime, file, sha256 })),
    ...first,
  ];

  const files = {};
  const [lock, hook] = await Promise.all([
    text(address(runtime.folder, "pyodide-lock.json")),
    text(address("lite/araco/on_import.py")),
    ...wanted.map(async ({ folder, file, sha256 }) => {
      files[file] = await download(address(folder, file), sha256);
      tell({ busy: `Downloading Python: ${Object.keys(files).length} of ${wanted.length} files` });
    }),
  ]);

  tell({ busy: "Starting Python…" });
  const pyodide = await startRuntime(files, {
    ...options,
    packages: [],
    indexURL: address(runtime.folder),
    lockFileContents: lock,
    packageBaseUrl: cdn, // for a package of the reader's own choice
  });
  const extractDir = pyodide.runPython("import site; site.getsitepackages()[0]");
  for (const { file } of first) pyodide.unpackArchive(files[file], "zip", { extractDir });
  // Pyodide must not fetch its own copy of anything that is supplied here.
  const known = JSON.parse(lock).packages;
  for (const { name } of packages) {
    pyodide.loadedPackages[known[name]?.name ?? name] = "default channel";
  }

  const globals = pyodide.toPy({});
  pyodide.runPython(hook, { globals, filename: "on_import.py" });
  const lazy = pyodide.toPy(packages.filter((entry) => entry.lazy));
  globals.get("install")(lazy, extractDir, downloadNow, (busy) => tell({ busy }));
  pyodide.runPython("import pyodide_kernel"); // so that a failure here is reported too
  return pyodide;
}

// See answers.js. The notebooks may arrive before there is a file system to put them in.
let notebooks = {};
let writeNotebooks = () => {};
addEventListener("message", ({ data }) => {
  if (!data?.aracoNotebooks) return;
  notebooks = data.aracoNotebooks;
  writeNotebooks();
});

function keepNotebooksIn({ FS }) {
  const home = FS.cwd(); // Python leaves it if JupyterLite can mount the real files
  writeNotebooks = () => {
    for (const [name, json] of Object.entries(notebooks)) FS.writeFile(`${home}/${name}`, json);
  };
  writeNotebooks();
}

export async function loadPyodide(options) {
  tell({ busy: "Downloading Python…", starting: true });
  try {
    const pyodide = await start(options);
    keepNotebooksIn(pyodide);
    tell({ busy: "" });
    return pyodide;
  } catch (error) {
    tell({ failed: error.message });
    throw error;
  }
}
