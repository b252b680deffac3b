// Marks one class, as marking/sandbox.py does for the command. One Python, the clerk,
// reads the files and writes the results, and runs none of the students' code. Each student's runs
// in a new one, which is given nothing of anyone else's.
import { SITE } from "../page/site.js";
import { connect, inSandbox } from "../runtime/connection.ts";
import { RUNTIME_FILES } from "../runtime/pyodide.ts";

/** It allows no request at all. */
const POLICY = "default-src 'none'; script-src 'unsafe-inline' 'wasm-unsafe-eval' blob:; worker-src blob:";
const STARTING_SECONDS = 120;
const AT_ONCE = Math.min(navigator.hardwareConcurrency || 2, 4);

/** Its message is for the instructor. */
export class MarkingFault extends Error {}

async function bytesAt(address, signal) {
  const patience = AbortSignal.any([signal, AbortSignal.timeout(600_000)]);
  try {
    const response = await fetch(address, { cache: address.startsWith("_static") ? "no-cache" : "default", signal: patience });
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    return new Uint8Array(await response.arrayBuffer());
  } catch (error) {
    signal.throwIfAborted();
    const name = address.split("/").pop();
    throw new MarkingFault(`Python did not load (${name}: ${error.message}). Check your connection, and try again.`);
  }
}

/** A new Python, which is handed its supplies with its first task. It ends when `signal` aborts. */
function openSandbox(launch, supplies, signal) {
  signal.throwIfAborted();
  const python = connect(launch);
  signal.addEventListener("abort", () => python.close(signal.reason));
  function ask(task, seconds, hear) {
    [task, supplies] = [{ ...task, supplies }, undefined];
    return python.ask(task, seconds, hear);
  }
  return { ask, close: () => python.close() };
}

async function ask(sandbox, task, seconds = STARTING_SECONDS) {
  const { result, fault } = (await sandbox.ask(task, seconds, (reply, finish) => finish(reply))) ?? {};
  if (result === undefined) {
    throw new MarkingFault(`Python stopped: ${fault?.trim().split("\n").pop() ?? "it took too long."}`);
  }
  if (result.refusal) throw new MarkingFault(result.refusal);
  return result;
}

let ready = null; // what starts a Python, kept for the next class

async function prepare(signal) {
  const [script, code, ...files] = await Promise.all(
    ["_static/marking/worker.js", "_static/marking/code.zip", ...RUNTIME_FILES.map((name) => SITE.python + name)]
      .map((address) => bytesAt(address, signal)),
  );
  const supplies = { code, runtime: Object.fromEntries(RUNTIME_FILES.map((name, i) => [name, files[i]])) };
  const launch = inSandbox(new TextDecoder().decode(script), { policy: POLICY });
  const first = openSandbox(launch, supplies, signal);
  const snapshot = await ask(first, { task: "snapshot" }).finally(first.close);
  return (until) => openSandbox(launch, { ...supplies, snapshot }, until);
}

/** One student's log, as JSON. `shelf` has the packages that answers have imported so far. */
async function examineStudent(job, { limits, shelf, signal }) {
  const log = [];
  const deadline = performance.now() + 1000 * limits.student;
  let done = false;
  while (!done && performance.now() < deadline && log.length < limits.entries) {
    const [sandbox, before, packages] = [ready(signal), log.length, new Map(shelf.packages)];
    const task = { task: "examine", job, log: JSON.stringify(log), packages };
    const end = await sandbox.ask(task, STARTING_SECONDS, (message, finish, allow) => {
      if (typeof message.entry !== "string" || message.entry.length > limits.entry) return finish(message);
      log.push(message.entry);
      done = message.entry === limits.done;
      if (done || log.length > limits.entries || performance.now() > deadline) finish({});
      else allow(limits.answer);
    }).finally(sandbox.close) ?? { stopped: "time" };

    if (log.length === before) throw new MarkingFault(`Python did not start: ${end.fault ?? "it took too long."}`);
    if (shelf.offered.includes(end.wanted) && !packages.has(end.wanted)) {
      await shelf.fetch(end.wanted); // the step that wanted it has no verdict, so it is taken again
    } else {
      log.push(JSON.stringify({ stopped: ["time", "memory"].includes(end.stopped) ? end.stopped : "exit" }));
    }
  }
  return log;
}

function makeShelf(offered, signal) {
  const packages = new Map();
  const asked = new Map();
  const take = async (address) => packages.set(address, await bytesAt(address, signal).catch(() => null));
  return { offered, packages, fetch: (address) => asked.get(address) ?? asked.set(address, take(address)).get(address) };
}

/**
 * `files` are { path, file }, with no file for a folder. `options` are those of on_page.py's `read`.
 * `onProgress(words, share)` hears how it goes. Resolves to what its `write` gives, with the `assignment` and a `zip` of all the results.
 */
export async function markClass(files, options, stop, onProgress) {
  const over = new AbortController();
  const signal = AbortSignal.any([stop, over.signal]);
  onProgress("Starting Python, which is about 15 MB the first time…");
  ready ??= await prepare(signal);
  const clerk = ready(signal);
  try {
    onProgress("Reading the hand-ins…");
    const { assignment, jobs, limits, offered } = await ask(clerk, { task: "read", files, options: JSON.stringify(options) }, 3600);
    const session = { limits, shelf: makeShelf(offered, signal), signal };
    const [logs, waiting] = [[], jobs.entries()];
    let finished = 0;
    const tell = () => onProgress(`Marked ${finished} of ${jobs.length}…`, finished / jobs.length);
    tell();
    const takeTurns = async () => {
      for (const [i, job] of waiting) {
        logs[i] = job ? await examineStudent(job, session) : [limits.done];
        finished += 1;
        tell();
      }
    };
    await Promise.all(Array.from({ length: AT_ONCE }, takeTurns));
    return { assignment, ...(await ask(clerk, { task: "write", logs: JSON.stringify(logs) }, 3600)) };
  } finally {
    over.abort();
  }
}
