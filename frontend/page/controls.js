// An experiment's controls, from the plain data of views/controls/plan.py.
import { element } from "../dom.js";
import { keep, recall, recallJson } from "./store.js";

const decimalsOf = (step) => (String(step).split(".")[1] ?? "").length;

function sliderWords(value, step) {
  const digits = decimalsOf(step);
  return value.toLocaleString("en", { minimumFractionDigits: digits, maximumFractionDigits: digits }).replace("-", "−");
}

/** Each kind gives its `input`, and how to `get` and `set` its value. */
const CONTROL_KINDS = {
  slider({ min, max, step }) {
    const input = element("input", { type: "range", min, max, step });
    const beside = element("span", { class: "araco-value", "aria-hidden": "true" });
    const show = () => (beside.textContent = sliderWords(input.valueAsNumber, step));
    input.addEventListener("input", show);
    return { input, beside, get: () => input.valueAsNumber, set: (value) => ((input.value = value), show()) };
  },
  switch() {
    const input = element("input", { type: "checkbox" });
    return { input, get: () => input.checked, set: (value) => (input.checked = value) };
  },
  choice({ options }) {
    const input = element("select", {}, ...options.map((words) => element("option", { value: words }, words)));
    return { input, get: () => input.value, set: (value) => (input.value = value) };
  },
  text() {
    const input = element("input", { type: "text", spellcheck: "false", autocapitalize: "off", autocorrect: "off" });
    return { input, get: () => input.value, set: (value) => (input.value = value) };
  },
};

function makeControl(data, id) {
  if (data.kind === "note") return { ...data, row: element("p", { class: "araco-hint" }, data.label) };
  const parts = CONTROL_KINDS[data.kind](data);
  const { input, beside } = parts;
  Object.assign(input, { id, name: data.name, autocomplete: "off" }); // a reload matches the stored picture
  parts.set(data.value);
  const label = element("label", { for: id }, data.label);
  const inside = data.kind === "switch" ? [input, label] : [label, input, ...(beside ? [beside] : [])];
  return { ...data, ...parts, row: element("div", { class: "araco-control", "data-kind": data.kind }, ...inside) };
}

/** Put each row in its group's column, and behind its fold. */
function layOutControls(controls) {
  const main = element("div", { class: "araco-control-grid" });
  const columns = element("div", { class: "araco-columns" });
  const places = new Map();
  const place = (key, parent, build) => {
    if (!places.has(key)) places.set(key, parent.appendChild(build()));
    return places.get(key);
  };
  for (const { row, group, fold } of controls) {
    const column = group ? place(group, columns, () => element("div", { role: "group", "aria-label": group })) : main;
    const folded = () => element("details", {}, element("summary", {}, fold));
    (fold ? place(`${group}/${fold}`, column, folded) : column).append(row);
  }
  return element("div", {}, main, ...(columns.children.length ? [columns] : []));
}

/**
 * `prefix` makes the ids unique in the page. `onChange` hears of each move, even within a drag.
 * `keepsAll` keeps every setting for the next visit, and not only the reader's own text.
 */
export function makeControls(described, prefix, onChange, keepsAll) {
  const controls = described.map((data) => makeControl(data, `${prefix}-${data.name}`));
  const named = Object.fromEntries(controls.map((control) => [control.name, control]));
  const form = layOutControls(controls);
  const holds = (condition) => Object.entries(condition).every(([name, allowed]) => allowed.includes(named[name].get()));

  function showWhatApplies() {
    for (const { row, onlyIf = {}, unless } of controls) row.hidden = !holds(onlyIf) || Boolean(unless && holds(unless));
    for (const fold of form.querySelectorAll("details")) fold.hidden = !fold.querySelector(":scope > div:not([hidden])");
  }

  const withValues = controls.filter((control) => control.input);
  // What the reader types is theirs, unless a choice has filled it in. That choice only borrows it.
  const isBorrowed = (name) => withValues.some(({ fills, get }) => name in (fills?.[get()] ?? {}));
  const own = withValues.filter(({ kind, group, name }) => kind === "text" && !group && !isBorrowed(name));
  const restoreOwn = () => own.forEach(({ name, set, value, input }) => isBorrowed(name) || set(recall("field", input.id) ?? value));
  restoreOwn();
  const changed = () => withValues.filter(({ get, value }) => get() !== value);
  for (const { name, set, options } of withValues) {
    const kept = recallJson("field", prefix)?.[name];
    if (kept !== undefined && (!options || options.includes(kept))) set(kept);
  }
  for (const { input, kind, name, get, fills } of withValues) {
    input.addEventListener(["slider", "text"].includes(kind) ? "input" : "change", () => {
      if (own.includes(named[name]) && !isBorrowed(name)) keep("field", input.id, get());
      for (const [other, value] of Object.entries(fills?.[get()] ?? {})) named[other].set(value);
      if (fills) restoreOwn();
      if (keepsAll) keep("field", prefix, JSON.stringify(Object.fromEntries(changed().map(({ name, get }) => [name, get()]))));
      showWhatApplies();
      onChange();
    });
  }
  showWhatApplies();
  return { form, isChanged: changed().length > 0, values: () => Object.fromEntries(withValues.map(({ name, get }) => [name, get()])) };
}
