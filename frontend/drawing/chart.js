// The few drawing tools that every panel shares. Panels are SVG text in a fixed 360-wide frame.
import { element } from "../dom.js";
import { resolved, short } from "./numbers.js";

export const FRAME = { width: 360, height: 270, left: 66, right: 350, top: 8, bottom: 230 };

// Maps an interval onto pixels. Far-off values are pulled in, which browsers need to draw them.
// Its `back` is the value at a pixel.
export function scale([low, high], from, to) {
  const toPixel = (value) => {
    const pixel = from + ((value - low) / (high - low)) * (to - from);
    return Math.round(10 * Math.max(-1e5, Math.min(1e5, pixel))) / 10;
  };
  toPixel.back = (pixel) => low + ((pixel - from) / (to - from)) * (high - low);
  return toPixel;
}

export function scales([across, up]) {
  return [scale(across, FRAME.left, FRAME.right), scale(up, FRAME.bottom, FRAME.top)];
}

// An interval with a margin, and never so thin that rounding would show.
export function padded(low, high, share) {
  const least = Math.max(Math.abs(low) * 1e-14, 1e-300);
  const margin = high > low ? Math.max((high - low) * share, least) : Math.abs(low) * 0.1 || 1;
  return /** @type {[number, number]} */ ([low - margin, high + margin]);
}

function roundValues([low, high]) {
  const rough = (high - low) / 4.5;
  const power = 10 ** Math.floor(Math.log10(rough));
  const gap = power * [1, 2, 5, 10].find((factor) => factor * power >= rough);
  const first = Math.ceil(low / gap);
  const values = Array.from({ length: 6 }, (_, i) => (first + i) * gap);
  return [values.filter((value) => value <= high), gap];
}

// Deep in a zoom the ticks would share ten digits, so they count from an offset instead.
export function linearAxis(range, name) {
  const [low, high] = range;
  const span = high - low;
  const coarse = 10 ** Math.ceil(Math.log10(span));
  const offset = Math.abs(low) > 300 * span ? Math.round((low + high) / 2 / coarse) * coarse : 0;
  const [values, gap] = roundValues([low - offset, high - offset]);
  const sign = offset > 0 ? "−" : "+";
  return {
    label: offset ? `${name} ${sign} ${resolved(Math.abs(offset), coarse)}` : name,
    ticks: values.map((value) => [value + offset, resolved(value, gap)]),
  };
}

// For a range that is already in powers of ten.
export function logAxis([low, high], label) {
  const gap = Math.ceil((high - low) / 5);
  const ticks = [];
  for (let power = Math.ceil(low / gap) * gap; power <= high; power += gap) {
    ticks.push([power, short(10 ** power)]);
  }
  return { label, ticks };
}

export function axes(view, across, up) {
  const [x, y] = scales(view);
  const { left, right, top, bottom } = FRAME;
  return [
    `<rect class="frame" x="${left}" y="${top}" width="${right - left}" height="${bottom - top}"/>`,
    ...across.ticks.map(([at, text]) => `<path class="frame" d="M${x(at)} ${bottom}v4"/>` +
      `<text x="${Math.min(x(at), right - 8)}" y="${bottom + 16}" text-anchor="middle">${text}</text>`),
    ...up.ticks.map(([at, text]) => `<path class="frame" d="M${left} ${y(at)}h-4"/>` +
      `<text x="${left - 6}" y="${y(at) + 4}" text-anchor="end">${text}</text>`),
    `<text x="${(left + right) / 2}" y="${bottom + 34}" text-anchor="middle">${across.label}</text>`,
    `<text transform="translate(11 ${(top + bottom) / 2}) rotate(-90)" text-anchor="middle">` +
      `${up.label}</text>`,
  ].join("");
}

// Cuts off whatever leaves a rectangle, given two corners.
export function clipped([left, top], [right, bottom], ...content) {
  const [width, height] = [right - left, bottom - top];
  return `<svg role="none" x="${left}" y="${top}" width="${width}" height="${height}" ` +
    `viewBox="${left} ${top} ${width} ${height}">${content.flat().join("")}</svg>`;
}

export const inside = (content) => clipped([FRAME.left, FRAME.top], [FRAME.right, FRAME.bottom], content);

// A line through pixel positions, broken wherever one is missing.
export function line(points, kind) {
  let pen = "M";
  const moves = points.map(([x, y]) => {
    const drawn = Number.isFinite(x) && Number.isFinite(y);
    const move = drawn ? `${pen}${x} ${y}` : "";
    pen = drawn ? "L" : "M";
    return move;
  });
  return `<path class="${kind}" d="${moves.join("")}"/>`;
}

export function dot([x, y], radius, kind) {
  if (!Number.isFinite(x) || !Number.isFinite(y)) return "";
  return `<circle class="${kind}" cx="${x}" cy="${y}" r="${radius}"/>`;
}

export function diamond([x, y], r = 7) {
  if (!Number.isFinite(x) || !Number.isFinite(y)) return "";
  return `<path class="best" d="M${x} ${y - r}l${r} ${r}l${-r} ${r}l${-r} ${-r}z"/>`;
}

// A titled drawing, with a canvas behind it for a landscape's shading.
export function panel(name, title) {
  const svg = document.createElementNS("http://www.w3.org/2000/svg", "svg");
  svg.setAttribute("viewBox", `0 0 ${FRAME.width} ${FRAME.height}`);
  svg.setAttribute("role", "img");
  svg.setAttribute("aria-label", title);
  const { width, height, left, right, top, bottom } = FRAME;
  const canvas = element("canvas", { width: right - left, height: bottom - top, "aria-hidden": true });
  canvas.style.cssText = `left:${100 * left / width}%;top:${100 * top / height}%;` +
    `width:${100 * (right - left) / width}%;height:${100 * (bottom - top) / height}%`;
  const heading = element("div", { class: "araco-heading" }, title);
  const stage = element("div", { class: "araco-stage" }, canvas, svg);
  const note = element("div", { class: "araco-note" });
  const root = element("div", { class: `araco-panel araco-${name}` }, heading, stage, note);
  return { root, heading, stage, svg, canvas, note };
}
