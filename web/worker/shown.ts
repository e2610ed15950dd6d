// A model shown back: its size in words and, if it is small, its LaTeX.
import { formatModel, type parse, type Root } from "mcmillan";
import type { Shown } from "../protocol.js";

export type ObjectModel = ReturnType<typeof parse>;

/** Beyond these a formula is no longer read, and typesetting it would hold up the page. */
const [WIDEST, HIGHEST_ORDER, LONGEST_LATEX] = [12, 150, 6000];

export const count = (n: number, noun: string): string => `${n} ${noun}${n === 1 ? "" : "s"}`;

export const total = (roots: readonly Root[]): number => roots.reduce((sum, root) => sum + root.multiplicity, 0);

/** The library's own results hold matrices as rows, or as objects that state their size. */
function shapeOf(matrix: unknown): [rows: number, columns: number] {
  if (Array.isArray(matrix)) return [matrix.length, matrix[0]?.length ?? 0];
  const { rows = 1, columns = 1 } = matrix as { rows?: number; columns?: number };
  return [rows, columns];
}

function coefficientsIn(value: unknown): number {
  return Array.isArray(value) ? value.reduce((sum: number, item) => sum + coefficientsIn(item), 0) : 1;
}

/** A model from JSON is as its author wrote it, so its size comes from the reader. */
function measure(model: ObjectModel, listed?: readonly [number, number]): { size: string; order: number } {
  const sampling = !model.dt ? "" : model.dt > 0 ? `, sample time ${model.dt}` : ", in discrete time";
  if ("A" in model) {
    const [order] = shapeOf(model.A);
    const [outputs, inputs] =
      listed ?? (order === 0 ? shapeOf(model.D ?? []) : [shapeOf(model.C ?? [])[0], shapeOf(model.B ?? [])[1]]);
    const sizes = `${count(order, "state")}, ${count(inputs, "input")} and ${count(outputs, "output")}`;
    return { size: `a system with ${sizes}${sampling}`, order };
  }
  const parts = Object.values(model).filter(Array.isArray);
  const [rows, columns] = listed ?? shapeOf("M" in model ? model.M : "side" in model ? model.numerator : parts[0]);
  if ("M" in model) return { size: `the ${rows}×${columns} pencil M − λN${sampling}`, order: Math.max(rows, columns) };
  const degrees = Math.max(0, ...parts.map(coefficientsIn)) - rows * columns;
  const kind = rows * columns === 1 ? "a transfer function" : `a ${rows}×${columns} matrix`;
  return { size: kind + sampling, order: Math.max(rows, columns, degrees) };
}

export function show(model: ObjectModel, listed?: readonly [number, number]): Shown & { order: number } {
  const { size, order } = measure(model, listed);
  if (order > ("A" in model || "M" in model ? WIDEST : HIGHEST_ORDER)) return { size, order };
  const latex = formatModel(model, { language: "latex" });
  return { size, order, ...(latex.length <= LONGEST_LATEX && { latex }) };
}
