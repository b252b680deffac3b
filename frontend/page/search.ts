// Sphinx cuts a search result's excerpt from the page's raw HTML, LaTeX and folded code included.
// This gives it the prose alone, which is what course/page/theme.py puts in the index.

/** From Sphinx's searchtools.js, which only the search page loads. */
declare const Search: {
  htmlToText(html: string, anchor?: string): string;
  makeSearchSummary(html: string, words: Set<string>, anchor?: string): HTMLElement | null;
} | undefined;

const NEVER = "div.math, .bd-header-article, .prev-next-footer, .bd-footer-content, .bd-sidebar-secondary, #jb-print-docs-body, .araco-notebook, summary";
const NOT_IN_A_CHAPTER = ".cell, pre, .araco-panel";
const SIGNS: Record<string, string> = {
  Delta: "Δ", alpha: "α", beta: "β", epsilon: "ε", rho: "ρ", tau: "τ", theta: "θ",
  cdot: "·", times: "×", le: "≤", ge: "≥", approx: "≈", propto: "∝", min: "min", max: "max", log: "log",
};

/** `\(\Delta_1 \le 2\)` becomes "Δ1 ≤ 2". Anything too elaborate for one line becomes "…". */
function inPlainText(latex: string): string {
  const text = latex
    .replace(/^\\\(|\\\)$|\\[,;! ]|\\text(?=\{)/g, "")
    .replace(/\\([a-zA-Z]+)/g, (command, name: string) => SIGNS[name] ?? command)
    .replace(/\^(?=\*)|[_{}]/g, "");
  return text.includes("\\") ? "…" : text;
}

function proseOf(html: string): Document {
  const page = new DOMParser().parseFromString(html, "text/html");
  const unwanted = page.querySelector(".cell") ? `${NEVER}, ${NOT_IN_A_CHAPTER}` : NEVER;
  for (const each of page.querySelectorAll(unwanted)) each.remove();
  for (const each of page.querySelectorAll("span.math")) each.textContent = inPlainText(each.textContent);
  return page;
}

/** The first section whose own text has the most of these words, which are stems in lower case. */
function sectionWith(page: Document, words: string[]): string {
  const counts = [...page.querySelectorAll("article section[id]")].map((section) => {
    const text = [...section.children].filter((each) => !each.matches("section")).map((each) => each.textContent).join(" ").toLowerCase();
    return { id: section.id, count: words.filter((word) => text.includes(word)).length };
  });
  const [best] = counts.sort((a, b) => b.count - a.count);
  return best?.count ? `#${CSS.escape(best.id)}` : "";
}

export function quoteOnlyProse(): void {
  if (typeof Search === "undefined") return;
  const { htmlToText, makeSearchSummary } = Search;
  Search.htmlToText = (html, anchor) => htmlToText(html, anchor).replace(/\s+/g, " ");
  Search.makeSearchSummary = (html, words, anchor) => {
    const page = proseOf(html);
    const place = anchor || sectionWith(page, [...words]);
    const summary = makeSearchSummary(page.documentElement.outerHTML, words, place);
    // Sphinx has put it beside the result's link by then.
    queueMicrotask(() => summary?.parentElement?.querySelectorAll("a").forEach((link) => (link.hash = place)));
    return summary;
  };
}
