// Reads numbers as people type them, and says whether each is right.

/** As exercises/questions/steps.py describes them. */
export interface Step {
  label: string;
  rule: string;
  worked: string;
  answer: number;
  span: [number, number];
  rounding: number;
  mistakes: [number, string][];
  options: string[];
  held_back: boolean;
}

export interface Question {
  title: string;
  text: string[];
  steps: Step[];
}

const RIGHT = "";
const DECIMAL = String.raw`[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)`;
const PLAIN = new RegExp(String.raw`^(${DECIMAL})(?:e([+-]?\d{1,2}))?(%?)$`);
const FRACTION = new RegExp(`^(${DECIMAL})/(${DECIMAL})$`);
const THOUSANDS = /^[+-]?[1-9]\d{0,2}(?:[, ]\d{3})+(?:\.\d*)?$/;
const DUST = 1e-9;

/** Each number that this may mean, with the worth of its last digit. 1,250 may mean two. */
export function readings(typed: string): [number, number][] {
  const text = typed.toLowerCase().trim()
    .replace(/\s+/g, " ")
    .replace(/[−–—]/g, "-")
    .replace(/ ?([-+/×x*^%]) ?/g, "$1")
    .replace(/^([+-]?)10(?=\^|\*\*)/, (_, sign) => `${sign}1×10`)
    .replace(/[×x*]10(?:\^|\*\*)(?:\((.*)\)$)?/g, "e$1");
  const found: [number, number][] = [];
  const fraction = FRACTION.exec(text.replaceAll(",", "."));
  if (fraction) found.push([Number(fraction[1]) / Number(fraction[2]), 0]);
  for (const each of THOUSANDS.test(text) ? [text, text.replace(/[, ]/g, "")] : [text]) {
    const plain = PLAIN.exec(each);
    if (!plain) continue;
    const digits = plain[1].replace(",", ".");
    const power = Number(plain[2] ?? 0) - (plain[3] ? 2 : 0);
    found.push([Number(`${digits}e${power}`), 10 ** (power - (digits.split(".")[1] ?? "").length)]);
  }
  return found.filter(([value]) => Number.isFinite(value));
}

/** What is wrong with this answer, or nothing. For a choice, `typed` is the option. */
export function fault(step: Step, typed: string): string {
  if (step.options.length) return typed === step.options[step.answer] ? RIGHT : step.rule;
  const numbers = readings(typed);
  const [low, high] = step.span;
  if (!numbers.length) return "Type one number, such as 0.5, −3 or 1/2.";
  const gaps = numbers.map(([value, unit]) => [Math.max(low - value, value - high), unit]);
  if (gaps.some(([gap, unit]) => gap <= Math.min(unit / 2, step.rounding) + DUST)) return RIGHT;
  for (const [wrong, hint] of step.mistakes) {
    for (const [value, unit] of numbers) {
      if (Math.abs(value - wrong) <= Math.min(unit / 2, Math.abs(wrong) / 50) + (high - low) + DUST) return hint;
    }
  }
  if (gaps.some(([gap, unit]) => gap < Math.min(unit - DUST, Math.abs(step.answer) / 10))) {
    if (step.rounding) return "That is close. Check your rounding, and keep three significant figures.";
    if (step.answer % 1) return "That is close, but this one needs all of its digits.";
  }
  return step.rule;
}
