// The page's half of worker.js. Python starts with the first job, and jobs take turns.
import { FROM_DISK, HOW_TO_SERVE, SITE } from "./site.js";

const PYTHON_BYTES = 12.3e6; // what worker.js counts, for the progress bar alone
const SILENT_SECONDS = 45; // a download with no news for this long has failed
// The checkers stop an ordinary endless loop much sooner. This leaves a slow phone time to search.
const JOB_SECONDS = 30;

/** `kind` is "disk", "download", "endless", "crash" or "stopped". The message is for the reader. */
export class PythonFault extends Error {
  constructor(kind, message) {
    super(message);
    this.kind = kind;
  }
}

const EXPLANATIONS = {
  stopped: () => "Stopped.",
  download: (reason) =>
    `Python did not load (${reason}).\nCheck your connection, then try again. Your code is safe.`,
  endless: () =>
    `Stopped after ${JOB_SECONDS} seconds. Is there a loop that never ends? ` +
    "Check that something inside each while loop changes its condition.",
  crash: (reason) =>
    `Python stopped unexpectedly: ${reason.trim().split("\n").pop()}\nIt restarts when you run again.`,
};
const faultOf = (kind, reason) => new PythonFault(kind, EXPLANATIONS[kind](reason));

let pythonWorker = null;
let lastJob = Promise.resolve();

/** Send one message and await the reply. A fault ends the worker: nothing else stops a loop. */
function exchange(message, { seconds, onSilence, onFault, onBytes, signal }) {
  const worker = pythonWorker;
  let timer, stop;
  return new Promise((resolve, reject) => {
    const fail = (kind, reason) => {
      worker.terminate();
      pythonWorker = null;
      reject(faultOf(kind, reason));
    };
    const wait = () => {
      clearTimeout(timer);
      timer = setTimeout(() => fail(onSilence, "the download stalled"), seconds * 1000);
    };
    stop = () => fail("stopped");
    signal.addEventListener("abort", stop);
    worker.onerror = (event) => {
      event.preventDefault();
      fail(onFault, event.message || "its worker did not start");
    };
    worker.onmessage = ({ data }) => {
      if (data?.fault !== undefined) fail(onFault, String(data.fault));
      else if (data?.ready || data?.result) resolve(data.result);
      else if (data?.bytes && onBytes) {
        wait();
        onBytes(data.bytes);
      }
    };
    wait();
    worker.postMessage(message);
  }).finally(() => {
    clearTimeout(timer);
    signal.removeEventListener("abort", stop);
    worker.onmessage = worker.onerror = null;
  });
}

function startPython(signal, onProgress) {
  const absolute = (address) => new URL(address, location.href).href;
  onProgress("Loading Python, about 13 MB the first time…", 0);
  pythonWorker = new Worker(SITE.worker, { type: "module" });
  return exchange(
    { python: absolute(SITE.python), code: absolute(SITE.code) },
    {
      seconds: SILENT_SECONDS,
      onSilence: "download",
      onFault: "download",
      signal,
      onBytes(bytes) {
        if (bytes < 0.98 * PYTHON_BYTES) onProgress(null, bytes / PYTHON_BYTES);
        else onProgress("Starting Python…");
      },
    },
  );
}

/**
 * Run a function of course/page/jobs.py. `onProgress(words, share)` hears how it is going:
 * the words are null if unchanged, and the share is undefined if unknown.
 */
export function runPython(job, input, signal, onProgress) {
  if (FROM_DISK) {
    const carry = "To take your work along, use Download answers below, and load that file there.";
    return Promise.reject(new PythonFault("disk", `${HOW_TO_SERVE} ${carry}`));
  }
  onProgress("Waiting for Python…");
  const turn = lastJob.then(async () => {
    signal.throwIfAborted();
    if (!pythonWorker) await startPython(signal, onProgress);
    onProgress("Running…");
    const limits = { seconds: JOB_SECONDS, onSilence: "endless", onFault: "crash", signal };
    return JSON.parse(await exchange({ job, input }, limits));
  });
  lastJob = turn.catch(() => {});
  return new Promise((resolve, reject) => {
    signal.addEventListener("abort", () => reject(faultOf("stopped"))); // even while it waits
    turn.then(resolve, reject);
  });
}
