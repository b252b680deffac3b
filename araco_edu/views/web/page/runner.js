// What every panel that runs Python shares: Stop, a progress bar, the feedback and a retry.
import { element, makeButton } from "../dom.js";
import { PythonFault, runPython } from "./python.js";

export function makeRunner() {
  const status = element("div", { role: "status", class: "araco-feedback" });
  const bar = element("progress", { "aria-label": "Python's progress", hidden: "" });
  let running = null;
  let again = null;
  const stop = makeButton("Stop", () => running?.abort(), { hidden: "" });
  const retry = makeButton("Try again", () => again(), { hidden: "" });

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

  /** Make `button` run a job. `input()` gives its arguments, and `show` gets its result. */
  function drive(button, job, input, show) {
    async function start() {
      running?.abort(); // the newest code is the one that matters
      const mine = (running = new AbortController());
      if (document.activeElement === retry) button.focus();
      [bar.hidden, stop.hidden, retry.hidden, again] = [false, false, true, start];
      try {
        const sent = input();
        const result = await runPython(job, sent, mine.signal, showProgress);
        if (running === mine) show(result, sent);
      } catch (error) {
        if (!(error instanceof PythonFault)) throw error;
        if (running !== mine) return;
        say(["stopped", "disk"].includes(error.kind) ? "plain" : "wrong", error.message);
        retry.hidden = error.kind !== "download";
      } finally {
        if (running === mine) {
          if (document.activeElement === stop) button.focus();
          [bar.hidden, stop.hidden, running] = [true, true, null];
        }
      }
    }
    button.addEventListener("click", start);
  }

  return { controls: [stop, retry, bar], status, say, drive };
}
