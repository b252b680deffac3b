// The page's half of worker.ts. There are two workers, so that a check never waits for a picture.
import { startWorker } from "./own_process.ts";
import { PythonFault, REPLACED } from "./runner.js";
import { FROM_DISK, HOW_TO_SERVE, SITE } from "./site.js";

// What worker.ts counts, for the progress bar alone. The build knows the size of what is in the site.
const PYTHON_BYTES = 14.2e6;
const PACKAGES = {
  NumPy: { files: SITE.numpy, bytes: SITE.numpyBytes || 2.9e6 },
  Matplotlib: { files: SITE.matplotlib, bytes: SITE.matplotlibBytes || 8.5e6 },
};
const SILENT_SECONDS = 45; // a download with no news for this long has failed
const START_SECONDS = 180; // with everything downloaded, an old laptop may still take a minute
const JOB_SECONDS = 60; // the last resort: the checkers count an answer's work
const PREPARE_SECONDS = 90; // nobody can press Stop for that job
const GRACE_SECONDS = 1; // for a job that a newer one replaces, since a restart takes longer

const EXPLANATIONS = {
  stopped: () => "Stopped.",
  download: (reason) =>
    `Python did not load (${reason}).\nCheck your connection, then try again. Your work is safe.`,
  endless: (seconds) =>
    `The clock stopped this after ${seconds} seconds, so we cannot say whether it is right. ` +
    "The cause may be a loop that never ends, a very slow line, or a busy computer.",
  crash: (reason) =>
    `Python stopped unexpectedly: ${reason.trim().split("\n").pop()}\nIt restarts when you run again.`,
};
const faultOf = (kind, reason) => new PythonFault(kind, EXPLANATIONS[kind](reason));
const inFull = (address) => new URL(address, location.href).href;

const filesOf = (packages) => packages.flatMap((name) => PACKAGES[name].files).map(inFull);

/** Whether Python and these packages may be fetched before the reader asks for anything. */
export function mayLoadUnasked(packages = []) {
  const ours = (address) => new URL(address, location.href).origin === location.origin;
  return !FROM_DISK && !navigator.connection?.saveData && [SITE.python, ...filesOf(packages)].every(ours);
}

/** One worker, whose jobs take turns. `code` is a zip, and `module` in it has run(job, json). */
function makePython({ code, module = "jobs", firstWords = "Running…" }) {
  let worker = null;
  let isFresh = true; // no job has run in this worker
  let fetched = new Set();
  let lastTurn = Promise.resolve();
  let isBusy = false; // an exchange is under way
  let isAsked = false; // the job that is running is one that the reader asked for
  let loading = null; // the latest progress, while Python or its packages load
  const waiting = new Set(); // the progress listeners of jobs that have not begun

  /** Nothing else stops a loop. The next job starts a new worker. */
  function end(fault = faultOf("stopped")) {
    worker?.close(fault);
    [worker, fetched, isFresh] = [null, new Set(), true];
    return fault;
  }

  /** Send one message and await the reply. Any word from the worker winds the clock back. */
  async function exchange(message, { seconds, onSilence, onFault, onWord }) {
    isBusy = true;
    const last = await worker.ask(message, seconds, (reply, finish, allow) => {
      if ("fault" in reply) return end(faultOf(reply.lost ? "download" : onFault, reply.fault));
      if (reply.ready || reply.result) return finish(reply);
      allow(reply.open === 0 ? START_SECONDS : seconds);
      onWord(reply);
    }).finally(() => (isBusy = false));
    if (!last) throw end(onSilence);
    return last.result;
  }

  function tellWaiting(words, share) {
    loading = [words ?? loading[0], share];
    for (const onProgress of waiting) onProgress(words, share);
  }

  async function load(needs) {
    const packages = needs.filter((name) => !fetched.has(name));
    if (worker && !packages.length) return;
    const total = packages.reduce((sum, name) => sum + PACKAGES[name].bytes, worker ? 0 : PYTHON_BYTES);
    const what = new Intl.ListFormat("en-GB").format([...(worker ? [] : ["Python"]), ...packages]);
    tellWaiting(`Loading ${what}, about ${Math.ceil(total / 1e6)} MB the first time…`, 0);
    worker ??= startWorker(SITE.worker);
    const message = { python: inFull(SITE.python), code: inFull(code), module, files: filesOf(packages), site: location.href };
    await exchange(message, {
      seconds: SILENT_SECONDS,
      onSilence: faultOf("download", "the download stalled"),
      onFault: "download",
      onWord({ bytes, open }) {
        if (bytes < 0.9 * total || (open && loading[1] !== undefined)) tellWaiting(null, Math.min(bytes / total, 1));
        else if (loading[1] !== undefined) tellWaiting("Starting Python…");
      },
    }).finally(() => (loading = null));
    for (const name of packages) fetched.add(name);
  }

  async function work(job, input, signal, onProgress, { seconds = JOB_SECONDS, onOutput, afterStop }) {
    let grace;
    const stop = () => {
      if (signal.reason === REPLACED) return void (grace = setTimeout(end, GRACE_SECONDS * 1000));
      end();
      afterStop?.();
    };
    signal.addEventListener("abort", stop);
    onProgress(isFresh ? firstWords : "Running…");
    isFresh = false;
    const message = { job, input: typeof input === "function" ? input() : input };
    const reply = exchange(message, {
      seconds,
      onSilence: faultOf("endless", seconds),
      onFault: "crash",
      onWord({ news = "{}" }) {
        if (signal.aborted) return;
        const { output, words = null, share } = JSON.parse(news);
        if (output) onOutput?.(output);
        else onProgress(words, share);
      },
    });
    return JSON.parse(await reply.finally(() => {
      clearTimeout(grace);
      signal.removeEventListener("abort", stop);
    }));
  }

  function inTurn(task) {
    const turn = lastTurn.then(task);
    lastTurn = turn.catch(() => {});
    return turn;
  }

  /**
   * `input` is the job's arguments, or a function that gives them when its turn comes.
   * `onProgress(words, share)` hears how it is going: the words are null if unchanged, and the
   * share is undefined if unknown. The options are `seconds`, `needs` (packages), `onOutput` and
   * `afterStop`.
   */
  function run(job, input, signal, onProgress, options = {}) {
    if (FROM_DISK) return Promise.reject(new PythonFault("disk", HOW_TO_SERVE));
    const listener = (...news) => onProgress(...news);
    waiting.add(listener);
    if (loading) onProgress(...loading);
    else if (isAsked) onProgress("Waiting for another run on this page…");
    else onProgress(worker && !isBusy ? "Running…" : "Starting Python…");
    const turn = inTurn(async () => {
      signal.throwIfAborted();
      await load(options.needs ?? []).finally(() => waiting.delete(listener));
      signal.throwIfAborted();
      isAsked = job !== "prepare";
      return work(job, input, signal, onProgress, options).finally(() => (isAsked = false));
    });
    return new Promise((resolve, reject) => {
      signal.addEventListener("abort", () => {
        reject(faultOf("stopped")); // even while it waits
        const wasWaiting = waiting.delete(listener);
        if (wasWaiting && loading && !waiting.size && signal.reason !== REPLACED) end();
      });
      turn.then(resolve, reject);
    });
  }

  /** Start with no job. A failure is kept quiet: the first job tries again, and reports it. */
  const warm = () => inTurn(() => load([])).catch(() => {});

  return { run, warm };
}

/** The checkers, on the standard library alone. Its jobs are in course/page/jobs.py. */
export const checkerPython = makePython({ code: SITE.code });
/** The whole package, for experiments and cells. Its jobs are in course/page/kernel/jobs.py. */
export const kernelPython = makePython({ code: SITE.kernel, module: "start", firstWords: "Starting Python…" });

/** What each of the kernel's jobs is sure to need. Anything else is fetched when it is imported. */
export const NEEDS = { cell: ["NumPy"], experiment: ["NumPy", "Matplotlib"] };

/** Make the next `job` on this cell quick. It is quiet about a failure, as `warm` is. */
export function prepareKernel(job, { chapter, above, source }) {
  const input = { chapter, above, source, draws: job === "experiment" };
  const never = new AbortController().signal;
  return kernelPython.run("prepare", input, never, () => {}, { seconds: PREPARE_SECONDS, needs: NEEDS[job] }).catch(() => {});
}

/** Run a job in whichever worker has it. A kernel's job may be long, so only Stop ends one. */
export function runPython(job, input, signal, onProgress, options = {}) {
  if (!(job in NEEDS)) return checkerPython.run(job, input, signal, onProgress, options);
  let sent;
  const send = () => (sent = typeof input === "function" ? input() : input);
  const afterStop = () => prepareKernel(job, sent); // while the reader changes their mind
  return kernelPython.run(job, send, signal, onProgress, { seconds: Infinity, needs: NEEDS[job], afterStop, ...options });
}
