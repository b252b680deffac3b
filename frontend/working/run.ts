// As much of the player's format as the working reads.
import type { panel } from "../drawing/chart.js";
import type { Values } from "./lines.ts";

export type Panel = ReturnType<typeof panel>;

/** araco_edu/working/facts.py has the rest. */
export interface Facts {
  [name: string]: unknown;
  next_k: number; Q: number | null; stall: number; improved: boolean; refined: boolean; expanded: boolean;
  low: number[]; high: number[]; moved: boolean[]; "Δ₁": number[]; "Δ₂": number[];
  calls?: Record<string, string[][]>;
  tables?: { ranked: number[]; routes: [number[], ...number[]][]; trails: number[][][] };
}

export interface Step {
  domain: number[][]; next: number[][]; k: number; edges: number[]; expanded: boolean;
  walked: { percent: (number[][] | null)[] };
  facts: Facts;
  /** Its own, if the playground's were changed along the way. */
  settings?: Values;
  ants(round: number): number[][];
}

export interface Run {
  steps: Step[]; axes: number[]; settings: Values; foldCode?: boolean;
  /** The source of each rule that a reader has replaced. */
  rules?: Record<string, string>;
  scene(index: number, whole: boolean): { view: number[][]; tile: number[] };
}
