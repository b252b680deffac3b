// The code of one step: the textbook's, with the lines that ran lit, or else the reader's own.
import TEXTBOOK from "../../araco_edu/textbook.py";
import { element } from "../dom.js";
import type { Line, Part } from "./lines.ts";

/** Without its docstring, which the working beside it says at more length. */
const definition = (name: string) => TEXTBOOK.match(new RegExp(`^def ${name}\\([^]*?(?=\\n\\n\\n)`, "m"))![0].replace(/\n *""".*"""/, "");

/** The lines under "# Step 6.", in `search` or `send_ants`. */
function inTheLoop(number: number): string {
  const [block, indent] = TEXTBOOK.match(new RegExp(`^( +)# Step ${number}\\.[^]*?(?=\\n\\n|\\n +# Step)`, "m"))!;
  return block.replace(new RegExp(`^${indent}`, "gm"), "");
}

const listing = (name: string, ...content: (Node | string)[]) => element("pre", { class: "araco-code", tabindex: 0, role: "group", "aria-label": name }, ...content);

export function textbookCode(part: Part, number: number, lines: Line[], theirs: object): Node[] {
  if ("send_ants" in theirs && number <= 3) return [];
  const ours = part.rules.filter((name) => !(name in theirs) && name !== "send_ants").map(definition);
  const lit = lines.flatMap(({ rule }) => rule.lit ?? []);
  const rows = [inTheLoop(number), ...ours].join("\n\n").split("\n")
    .map((row) => element(lit.some((words) => row.includes(words)) ? "mark" : "span", {}, `${row}\n`));
  return [listing("The textbook's code", ...rows)];
}

/** `calls` has the arguments and the result of each rule's first few calls in this iteration. */
export function theirCode(part: Part, theirs: Record<string, string>, calls: Record<string, string[][]>): Node[] {
  return part.rules.filter((name) => name in theirs).flatMap((name) => [
    element("div", { class: "araco-heading" }, `Your ${name}`),
    listing(`Your ${name}`, theirs[name]),
    element("ul", { class: "araco-calls" }, ...(calls[name] ?? []).map(([given, got]) =>
      element("li", {}, element("code", {}, `${name}(${given})`), " returned ", element("b", {}, got)))),
    element("div", { class: "araco-note" }, calls[name] ? "Its first calls in this iteration, in order." : "It was not called in this iteration."),
  ]);
}
