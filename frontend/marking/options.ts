// The marking page's choices, which are the command's options.
import { element } from "../dom.js";
import { SITE } from "../page/site.js";

const input = (attributes: object) => element("input", attributes) as HTMLInputElement;
const field = (words: string, control: HTMLElement) => element("label", { class: "araco-option" }, words, control);

export function makeOptions(onSubmit: () => void) {
  const assignments = Object.entries<{ title: string }>(SITE.assignments);
  const assignment = element("select", {}, element("option", { value: "" }, "Every exercise, 1 mark each"),
    ...assignments.map(([value, { title }]) => element("option", { value }, title))) as HTMLSelectElement;
  const text = { type: "text", spellcheck: "false", autocapitalize: "off" };
  const inferred = { ...text, placeholder: "worked out for you" };
  const [pattern, match, column, overwrite] = [input(inferred), input(inferred), input(text), input({ type: "checkbox" })];
  const files = { scores: input({ type: "file" }), gradebook: input({ type: "file" }) };
  const again = element("button", { type: "submit", hidden: "" }, "Mark again");
  const ofAssignments = [field("What to mark", assignment), field("Your sheet of scores, once you have filled it in", files.scores)];
  const form = element("form", { class: "araco-options" },
    ...(assignments.length ? ofAssignments : []),
    field("Your platform's gradebook, as CSV (optional)", files.gradebook),
    field("Its column for these marks", column),
    field("The column to match students by (optional)", match),
    field("Overwrite numbers that are already there", overwrite),
    field("Where each student's work lies, as in submitted/* (optional)", pattern),
    element("div", { class: "araco-row" }, again));
  form.addEventListener("submit", (event: Event) => (event.preventDefault(), onSubmit()));
  return {
    form,
    again,
    assignment,
    chosen: () => ({ pattern: pattern.value, column: column.value, match: match.value, overwrite: overwrite.checked, assignment: assignment.value }),
    /** So that choosing the same file again counts as a choice. */
    forget: (file: File) => Object.values(files).forEach((each) => each.files?.[0] === file && (each.value = "")),
    files: () => Object.entries(files).flatMap(([folder, { files }]) => [...files!].map((file) => ({ path: `/${folder}/${file.name}`, file }))),
  };
}
