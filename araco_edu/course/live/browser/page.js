// Runs beside JupyterLite on each of its pages. It is a classic script, because a browser loads
// no module from a file:// address, and this has to explain that case.
(() => {
  if (location.protocol === "file:") {
    addEventListener("DOMContentLoaded", () => {
      document.body.innerHTML = `<main class="araco-unserved">
        <h1>The live notebooks need a web server</h1>
        <p>A browser will not start Python from a file on disk. Open a terminal in the book's
        folder, and run:</p>
        <pre>python -m http.server --bind 127.0.0.1</pre>
        <p>Then open <code>http://127.0.0.1:8000/</code>. The command
        <code>araco book --serve</code> builds the book and serves it in one step.</p>
        <p><a href="../../index.html">Back to the book</a></p></main>`;
    });
    return;
  }

  // JupyterLite keeps its worker to itself, and kernel.js reports from in there.
  const bar = import("./bar.js");
  window.Worker = class extends Worker {
    constructor(...options) {
      super(...options);
      const report = (news) => bar.then((module) => module.default(news, this));
      this.addEventListener("message", ({ data }) => data?.araco && report(data.araco));
      this.addEventListener("error", ({ message }) => {
        if (!message) report({ failed: "A part of JupyterLite did not arrive." });
      });
    }
  };
  addEventListener(
    "error",
    ({ target }) => {
      if (!target.matches?.("head > script, link[as=script]")) return;
      bar.then((module) => module.default({ failed: "A part of JupyterLite did not arrive." }));
    },
    true,
  );
})();
