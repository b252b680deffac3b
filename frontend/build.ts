// `npm run build` writes araco_edu/_built/, so that nobody needs Node to use the package.
// `npm run build -- --check` writes nothing, and fails if that folder is stale.
import { buildSync, type BuildOptions } from "esbuild";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

const OUT = "../araco_edu/_built";
const FIGURES = "stage acceleration adjustment expansion grid guess increment roulette salesman valley zoom";

/** Scripts that declare their exports, and nothing else. Python puts a host or a call after them. */
const LIBRARIES = [
  "player/recording.js", "playground/playground.js",
  ...FIGURES.split(" ").map((name) => `figures/${name}.js`),
];
/** Scripts that start something. They are classic, because a page on disk can load no module. */
const SCRIPTS = [
  "page/main.js", "page/editor_script.ts", "page/storage_guard.js", "playground/front_page.js",
  "marking/panel.js", "marking/worker.ts", "marking/deno.ts", "page/worker.ts", "notebook/page.js", "slides/deck.js", "slides/in_frame.js",
];
const MODULES = [
  "hosts/widget.js", "hosts/frame.js", "hosts/finale_widget.js", "hosts/salesman_widget.js", "hosts/form_widget.ts",
  "notebook/bar.js", "notebook/kernel.js",
];
const STYLES = [
  "style.css", "figures/figure.css", "page/page.css", "page/experiments.css", "marking/marking.css",
  "marking/results.css", "notebook/bar.css", "slides/slides.css", "hosts/form_widget.css",
];
/** The first is the body of an event handler, and so is no module. */
const COPIED = ["hosts/host.js", "page/codemirror.LICENSE.txt"];

function bundle(entry: string, options: BuildOptions = {}) {
  const { outputFiles, metafile } = buildSync({
    entryPoints: [entry], bundle: true, minify: true, target: "es2022", loader: { ".py": "text" }, external: ["./bar.js"],
    ...options, write: false, metafile: true,
  });
  return { text: outputFiles[0].text, exported: Object.values(metafile.outputs)[0].exports };
}

const script = (entry: string, globalName?: string) => bundle(entry, { format: "iife", globalName }).text;

function library(entry: string): string {
  const { exported } = bundle(entry, { format: "esm" });
  return script(entry, "all").replace(/^("use strict";)?var all=/, () => `var{${exported.join(",")}}=`);
}

const files = new Map<string, string>([
  ["README.md", "`npm run build` in `frontend/` generates every file here. Edit the source there.\n"],
  ...LIBRARIES.map((entry) => [entry, library(entry)] as const),
  ...SCRIPTS.map((entry) => [entry, script(entry)] as const),
  ...MODULES.map((entry) => [entry, bundle(entry, { format: "esm" }).text] as const),
  ...STYLES.map((entry) => [entry, bundle(entry, { target: "esnext" }).text] as const),
  ...COPIED.map((entry) => [entry, readFileSync(entry, "utf8")] as const),
].map(([entry, text]) => [join(OUT, entry.replace(/\.ts$/, ".js")), text]));

const present = existsSync(OUT) ? readdirSync(OUT, { recursive: true, encoding: "utf8" }).map((name) => join(OUT, name)) : [];
const left = present.filter((path) => statSync(path).isFile() && !files.has(path));
const changed = [...files].filter(([path, text]) => !existsSync(path) || readFileSync(path, "utf8") !== text);

if (!process.argv.includes("--check")) {
  for (const path of left) rmSync(path);
  for (const [path, text] of changed) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
} else if (left.length || changed.length) {
  console.error(["These are stale. Run `npm run build` in frontend/.", ...left, ...changed.map(([path]) => path)].join("\n  "));
  process.exit(1);
}
