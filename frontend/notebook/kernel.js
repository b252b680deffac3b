// JupyterLite's kernel imports this in place of Pyodide, inside its worker. It starts the real
// Pyodide with the course's packages, checks each by its hash, and tells the page how it is going.
//
// The kernel's settings choose this file (`pyodideUrl`) and say what it supplies (`packages`).
// Its add-on for lock files cannot do the rest. That runs `uv pip compile` against a package index
// and Pyodide's CDN, and the book must build with no network. A lock would also not fetch SciPy
// for an import inside a function, nor say which download failed.
import { downloadNow, startPyodide } from "../runtime/pyodide.ts";

const ROOT = new URL("../../", import.meta.url);
const pages = new BroadcastChannel(import.meta.url); // see status.js and answers.js
const tell = (news) => pages.postMessage(news);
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

async function start(options) {
  const { listed, runtime, packages, cdn } = JSON.parse(await text(address("lite/araco/python.json")));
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
      tell({ progress: `Downloading Python: ${Object.keys(files).length} of ${wanted.length} files` });
    }),
  ]);

  tell({ progress: "Starting Python…" });
  const pyodide = await startPyodide((name) => new Response(files[name] ?? lock), {
    ...options,
    indexURL: address(runtime.folder),
    packages: [],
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

  // Without a service worker, as on a plain http:// address, Python cannot see JupyterLite's files.
  await Promise.all(listed.map(async (name) => {
    const [path, content] = [`${pyodide.FS.cwd()}/${name}`, await download(address("lite/files/", encodeURI(name)))];
    pyodide.FS.mkdirTree(path.slice(0, path.lastIndexOf("/")));
    pyodide.FS.writeFile(path, new Uint8Array(content));
  }));

  const globals = pyodide.toPy({});
  pyodide.runPython(hook, { globals, filename: "on_import.py" });
  const lazy = pyodide.toPy(packages.filter((entry) => entry.lazy));
  globals.get("install")(lazy, extractDir, downloadNow, (fetching) => tell({ fetching }));
  pyodide.runPython("import pyodide_kernel"); // so that a failure here is reported too
  return pyodide;
}

// The reader's files may arrive before there is a file system to put them in.
const waiting = new Map();
let writeFiles = () => {};
pages.onmessage = ({ data }) => {
  for (const [name, content] of Object.entries(data.files ?? {})) {
    waiting.delete(name); // they are written in the order that they last came
    waiting.set(name, content);
  }
  writeFiles();
};

function keepFilesIn({ FS }) {
  const home = FS.cwd(); // Python leaves it if JupyterLite can mount the real files
  writeFiles = () => {
    for (const [name, content] of waiting) FS.writeFile(`${home}/${name}`, content);
    waiting.clear();
  };
  writeFiles();
}

export async function loadPyodide(options) {
  tell({ progress: "Downloading Python…", starting: true });
  try {
    const pyodide = await start(options);
    keepFilesIn(pyodide);
    return pyodide;
  } catch (error) {
    tell({ failed: error.message });
    throw error;
  }
}
