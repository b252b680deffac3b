// Shows what Python made. The reader's code can make any markup, so none of it is trusted.
import { element, makeButton, saveFile } from "../dom.js";

const SAFE_TAGS = new Set(
  "b br caption code details div em i img li ol p picture pre small source span strong sub summary sup table tbody td th thead tr ul wbr".split(" "),
);
const isPicture = (value) => /^data:image\/(png|jpeg|gif|webp);base64,[\w+/=]*$/.test(value);
const isPlain = () => true;
const SAFE_ATTRIBUTES = new Map(Object.entries({
  alt: isPlain, class: isPlain, colspan: isPlain, height: isPlain, media: isPlain, rowspan: isPlain,
  scope: isPlain, width: isPlain, src: isPicture, srcset: isPicture,
  style: (value) => !/url|image|\\/i.test(value), // nothing that fetches
}));

function safeCopy(node) {
  if (node.nodeType === Node.TEXT_NODE) return [node.data];
  if (node.nodeType !== Node.ELEMENT_NODE || ["script", "style"].includes(node.localName)) return [];
  const children = [...node.childNodes].flatMap(safeCopy);
  if (!SAFE_TAGS.has(node.localName)) return children;
  const kept = [...node.attributes].filter(({ name, value }) => SAFE_ATTRIBUTES.get(name)?.(value));
  const copy = element(node.localName, Object.fromEntries(kept.map(({ name, value }) => [name, value])), ...children);
  if (node.localName !== "img") return [copy];
  copy.alt ||= "The picture that your code drew.";
  return copy.src ? [copy] : [];
}

/** The text, tables and embedded pictures of some HTML, as nodes. */
export function safeNodes(html) {
  const inert = document.createElement("template");
  inert.innerHTML = html;
  return [...inert.content.childNodes].flatMap(safeCopy);
}

const pageTheme = () => (document.documentElement.dataset.theme === "dark" ? "dark" : "light");
const liveFrames = () => [...document.querySelectorAll("iframe[data-made]")];
const sendPageTheme = (frame) => frame.contentWindow?.postMessage({ aracoTheme: pageTheme() }, "*");

addEventListener("message", ({ data, source }) => {
  const frame = liveFrames().find((each) => each.contentWindow === source);
  if (frame && data?.aracoHeight) frame.style.height = `${Number(data.aracoHeight) + 2}px`;
});
new MutationObserver(() => liveFrames().forEach(sendPageTheme)).observe(document.documentElement, { attributes: true });

// A figure's own page does not report its height, as a player's does.
const REPORT_HEIGHT =
  "<script>document.body.style.margin = 0; new ResizeObserver(() => " +
  "parent.postMessage({ aracoHeight: document.body.offsetHeight }, '*')).observe(document.body)</script>";

function sandboxed({ page, title }) {
  const frame = element("iframe", { "data-made": "", sandbox: "allow-scripts", title, srcdoc: page + REPORT_HEIGHT });
  frame.addEventListener("load", () => sendPageTheme(frame));
  return frame;
}

/** Add one output of course/page/kernel/outputs.py. Prints that follow each other share a box. */
export function addOutput(sheet, output) {
  if (output.page) return sheet.append(sandboxed(output));
  if (output.file) {
    const save = () => saveFile(output.file, Uint8Array.from(atob(output.content), (letter) => letter.charCodeAt(0)), "application/octet-stream");
    return sheet.append(element("div", { class: "araco-row" }, makeButton(`Download ${output.file}`, save)));
  }
  if (output.html) return sheet.append(element("div", {}, ...safeNodes(output.html)));
  if (!sheet.lastElementChild?.matches("pre")) sheet.append(element("pre", { tabindex: 0 }));
  sheet.lastElementChild.append(String(output.printed));
}
