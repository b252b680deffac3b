// Puts a run's numbers into the formulas, as araco_edu/working/lines.py does.
import WORKING from "../../araco_edu/working/steps.json";

export interface Rule {
  say: string; let?: string; is?: string; eq?: string; yes?: string; no?: string;
  if?: string[]; of?: string[]; lit?: string[]; each?: boolean;
}
export interface Part { title: string; short: string; paper: string; rules: string[]; lines: Rule[] }
export interface Line { rule: Rule; say: string; forms: string[]; then: string }
export type Values = Record<string, number>;

export const PARTS: Part[] = WORKING.steps;
const DIGITS = 5;
const NAME = /(?!min\(|max\(|log₁₀)(?<![\p{L}\p{N}_])\p{L}[\p{L}\p{N}_]*/gu;
const SIGNS: Record<string, string> = {
  "−": "-", "×": "*", "÷": "/", "^": "**", "≤": "<=", "≥": ">=", "⌊": "floor(", "⌋": ")", "log₁₀": "log10",
};
const compiled = new Map<string, (values: Values) => number>();

function exactly(formula: string, values: Values): number {
  if (!compiled.has(formula)) {
    const code = formula.replace(NAME, (name) => `values["${name}"]`).replace(/\|(.+)\|/, "abs($1)").replace(/[−×÷^≤≥⌊⌋]|log₁₀/g, (sign) => SIGNS[sign]);
    compiled.set(formula, new Function("values", `const { abs, floor, log10, max, min } = Math; return ${code}`) as never);
  }
  return compiled.get(formula)!(values);
}

/** A number that is written out in full keeps every digit before its point. */
export function rounded(value: number, digits = DIGITS): string {
  const whole = Math.abs(value) < 1e16 ? Math.abs(value).toFixed(0).length : 0;
  const near = Number(value.toPrecision(Math.min(Math.max(digits, whole), 17)));
  return (whole && !(near && Math.abs(near) < 1e-4) ? String(near) : near.toExponential()).replace("e+", "e").replaceAll("-", "−");
}

/** Variable i's numbers. One that is not finite is left out, with every line that needs it. */
export function valuesFor(facts: Record<string, unknown>, settings: Record<string, unknown>, i: number): Values {
  const all = [
    ...WORKING.plain.map((name) => [name, settings[name]]),
    ...Object.entries(WORKING.settings).map(([name, field]) => [name, settings[field]]),
    ...Object.entries(facts).map(([name, value]) => [name, Array.isArray(value) ? value[i] : value]),
  ];
  return Object.fromEntries(all.filter(([, value]) => typeof value === "boolean" || Number.isFinite(value)));
}

/** A place on an axis is given to a thousandth of the grid's spacing. */
export function digitsOf(value: number, h: number): number {
  return value && h ? Math.max(DIGITS, Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(h)) + 4) : DIGITS;
}

/** It adds what it works out to `values`. `theirs` are the rules that a reader has replaced. */
export function linesOf(part: Part, values: Values, theirs: object): Line[] {
  const digits = (name: string) => (WORKING.places.includes(name) ? digitsOf(values[name], values.h) : DIGITS);
  const told = (text = "") => text.replace(/{(.+?)}/g, (_, name) => rounded(values[name], digits(name)));

  return part.lines.flatMap((rule): Line[] => {
    const { let: name, is: formula = "" } = rule;
    const names: string[] = formula.match(NAME) ?? [];
    const needs = [...names, ...[...`${rule.say}${rule.yes}${rule.no}`.matchAll(/{(.+?)}/g)].map((found) => found[1])];
    const isMet = (rule.if ?? []).every((each) => Boolean(values[each.replace("not ", "")]) !== each.startsWith("not "));
    if (!isMet || !needs.every((each) => each in values) || rule.of?.some((each) => each in theirs)) return [];
    if (!name) return [{ rule, say: told(rule.say), forms: [], then: "" }];

    const [value, isTest] = [(values[name] ??= exactly(formula, values)), "yes" in rule];
    const result = (found: number) => (isTest ? (found ? "yes" : "no") : rounded(found, digits(name)));
    // Show as many digits as it takes for a calculator to give the same result.
    const texts = (extra: number) => Object.fromEntries(names.map((each) => [each, rounded(values[each], digits(each) + extra)]));
    const typed = (all: Record<string, string>) => Object.fromEntries(names.map((each) => [each, Number(all[each].replaceAll("−", "-"))]));
    const shown = Array.from({ length: 13 }, (_, extra) => texts(extra)).find((each) => result(exactly(formula, typed(each))) === result(value)) ?? texts(12);
    const numbers = formula.replace(NAME, (each, at: number) => (values[each] < 0 && formula[at - 1] === " " ? `(${shown[each]})` : shown[each]));
    const forms = [...(isTest ? [] : [name]), formula, numbers, result(value)].map((each) => each.replaceAll("_", " "));
    return [{ rule, say: told(rule.say), forms, then: isTest ? told(value ? rule.yes : rule.no) : "" }];
  });
}
