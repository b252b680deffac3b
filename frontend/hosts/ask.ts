// How a widget's script asks its kernel. views/players/asking.py is the other half.
interface News { id: number; result?: unknown; share?: number }
export interface Model {
  get(name: "given"): Record<string, string>;
  send(message: object): void;
  on(event: "msg:custom", hear: (news: News) => void): void;
  off(event: "msg:custom", hear: (news: News) => void): void;
}

/** It resolves to null if Python failed, or was stopped. */
export const ask = (model: Model, question: object, onShare?: (share: number) => void) => new Promise((resolve) => {
  const asked = Math.random();
  model.on("msg:custom", function hear({ id, result, share }) {
    if (id !== asked) return;
    if (share !== undefined) return onShare?.(share);
    model.off("msg:custom", hear);
    resolve(result);
  });
  model.send({ id: asked, ...question });
});
