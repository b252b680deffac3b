// Small pieces of SVG, placed in pixels. `kind` is a class in the style sheet.
import { dot, line, linearAxis } from "./chart.js";

export function label([x, y], words, kind = "", anchor = "middle") {
  return `<text class="${kind}" x="${x}" y="${y}" text-anchor="${anchor}">${words}</text>`;
}

// A rectangle between two opposite corners, never so thin that it vanishes.
export function block([x1, y1], [x2, y2], kind, thinnest = 0) {
  const [width, height] = [x2 - x1, y2 - y1].map((side) => Math.max(thinnest, Math.abs(side)));
  return `<rect class="${kind}" x="${(x1 + x2 - width) / 2}" y="${(y1 + y2 - height) / 2}" ` +
    `width="${width}" height="${height}"/>`;
}

export function polygon(corners, kind) {
  return `<path class="${kind}" d="M${corners.map((corner) => corner.join(" ")).join("L")}z"/>`;
}

export function cross([x, y]) {
  return `<path class="optimum" d="M${x - 5} ${y - 5}l10 10m0 -10l-10 10"/>`;
}

export function graph(f, [low, high], x, y, kind = "curve") {
  const places = Array.from({ length: 161 }, (_, i) => low + ((high - low) * i) / 160);
  return line(places.map((at) => [x(at), y(f(at))]), kind);
}

// A horizontal axis with numbers under it.
export function ruler(range, x, y, ticks = linearAxis(range, "").ticks) {
  return line(range.map((end) => [x(end), y]), "frame") + ticks.map(([at, words]) =>
    line([[x(at), y], [x(at), y + 4]], "frame") + label([x(at), y + 18], words)).join("");
}

export function star([x, y]) {
  if (!Number.isFinite(x) || !Number.isFinite(y)) return "";
  return polygon(Array.from({ length: 10 }, (_, i) => {
    const [angle, radius] = [(Math.PI * i) / 5, i % 2 ? 4.5 : 11];
    return [x + radius * Math.sin(angle), y - radius * Math.cos(angle)];
  }), "scout");
}

// Ants that share a point make one larger dot. Each place is [x, y] in pixels.
export function crowds(places, size = 1) {
  const counts = new Map();
  for (const [x, y] of places) {
    const key = x * 1e7 + y; // scale() gives tenths of a pixel, and none beyond 1e5
    if (!counts.has(key)) counts.set(key, { at: [x, y], count: 0 });
    counts.get(key).count += 1;
  }
  return [...counts.values()].map(({ at, count }) =>
    dot(at, (size * (2.4 + 8.5 * Math.sqrt((count - 1) / places.length))).toFixed(1), "ant")).join("");
}
