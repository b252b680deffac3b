// What every panel that runs Python shares: Stop, a progress bar, the feedback and a retry.
import { element, makeButton } from "../dom.js";

/** The reason to give `abort`, when a newer job takes this one's place. */
export const REPLACED = "replaced";

/** `kind` is "disk", "download", "endless", "crash" or "stopped". The message is for the reader. */
export class PythonFault extends Error {
  constructor(kind, message) {
    super(message);
    this.kind = kind;
  }
}

const TAKE_YOUR_WORK = "To take your work along, use Download answers below, and load that file there.";

/** `runPython` is python.js's, or a notebook's. `afterFault` follows the reason, when a job could not finish. */
export function makeRunner(runPython, { afterFault } = {}) {
  const status = element("div", { role: "status", class: "araco-feedback" });
  const bar = element("progress", { "aria-label": "Python's progress", hidden: "" });
  let running = null;
  let repeat = null;
  const stop = makeButton("Stop", () => running?.abort(), { hidden: "" });
  const retry = makeButton("Try again", () => repeat(), { hidden: "" });

  /** `tone` is "right", "wrong" or "plain". */
  function say(tone, message, printed = "") {
    status.dataset.tone = tone;
    status.replaceChildren(...(message ? [element("p", {}, message)] : []));
    if (!printed) return;
    status.append(
      element("p", { class: "araco-hint" }, "Your code printed:"),
      element("pre", { tabindex: 0 }, printed),
    );
  }

  function showProgress(words, share) {
    if (words) say("plain", words);
    if (share === undefined) bar.removeAttribute("value");
    else bar.value = share;
  }

  /**
   * Run a job in place of any that is running, and resolve to whether `show` got its result.
   * Try again calls `again`, and `home` takes the focus from a button that goes away.
   */
  async function start(job, input, show, { again, home, onOutput }) {
    running?.abort(REPLACED); // the newest code is the one that matters
    const mine = (running = new AbortController());
    if (document.activeElement === retry) home.focus();
    [bar.hidden, stop.hidden, retry.hidden, repeat] = [false, false, true, again];
    try {
      const result = await runPython(job, input, mine.signal, showProgress, { onOutput });
      if (running !== mine) return false;
      await show(result, input);
      return true;
    } catch (error) {
      if (!(error instanceof PythonFault)) throw error;
      if (running !== mine) return false;
      const more = afterFault ?? (error.kind === "disk" ? TAKE_YOUR_WORK : "");
      say(["stopped", "disk"].includes(error.kind) ? "plain" : "wrong", `${error.message} ${more}`.trim());
      // A panel with no Run button of its own always needs a way to go on.
      retry.hidden = error.kind !== "download" && home.matches("button");
      return false;
    } finally {
      if (running === mine) {
        if (document.activeElement === stop) home.focus();
        [bar.hidden, stop.hidden, running] = [true, true, null];
      }
    }
  }

  /** Make `button` run a job. `input()` gives its arguments, and `show` gets its result. */
  function drive(button, job, input, show) {
    const again = () => start(job, input(), show, { again, home: button });
    button.addEventListener("click", again);
    return again;
  }

  /** Forget the last job, and any that is running. */
  function clear() {
    running?.abort(REPLACED);
    [bar.hidden, stop.hidden, retry.hidden, running] = [true, true, true, null];
    say("plain", "");
  }

  return { clear, controls: [stop, retry, bar], status, say, start, drive, isRunning: () => running !== null };
}
