// Chapter 8 reads the reader's answers from the earlier notebooks. JupyterLite shows its files to
// Python through a service worker, which a browser refuses on a classroom's plain http:// server.
// So the page also hands the kernel a copy of those notebooks each time one is saved.

const EARLIER = /^0[1-7]_.*\.ipynb$/;
const saves = new BroadcastChannel(import.meta.url);

export const announceSave = () => saves.postMessage("saved");

async function handOver(worker, contents) {
  const read = async (path) => (await contents.get(path, { content: true })).content;
  const notebooks = {};
  for (const { path } of await read("")) {
    if (EARLIER.test(path)) notebooks[path] = JSON.stringify(await read(path));
  }
  worker.postMessage({ aracoNotebooks: notebooks });
}

export function shareAnswers(worker, contents) {
  saves.onmessage = () => handOver(worker, contents);
  return handOver(worker, contents);
}
