// A saved widget's model went with its kernel. Each of ours has a still stored beside it.
const WIDGET = "application/vnd.jupyter.widget-view+json";

interface Output { data?: Record<string, unknown> }
interface Cell { outputs?: { toJSON(): Output[]; fromJSON(outputs: Output[]): void } }

/** Call it as a notebook opens. commands/lab.py does the same for JupyterLab. */
export function showStills(cells: Iterable<Cell>) {
  for (const { outputs } of cells) {
    const saved = outputs?.toJSON() ?? [];
    const widgets = saved.flatMap(({ data }) => (data && WIDGET in data ? [data] : []));
    for (const data of widgets) {
      delete data[WIDGET];
      if (!data["text/html"]) data["text/plain"] = "Run this cell to see its widget.";
    }
    if (widgets.length) outputs!.fromJSON(saved);
  }
}
