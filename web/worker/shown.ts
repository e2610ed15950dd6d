// A model shown back: its size in words and, if it is small, its LaTeX.
import { type ConstantMatrix, formatModel, type parse, type Root } from "mcmillan";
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

type Size = readonly [rows: number, columns: number];
type Parts = Readonly<Record<string, unknown>>;

interface Measure {
  readonly size: string;
  readonly order: number;
  /** Constant matrices to write out under these letters, where the library would write another form of the model. */
  readonly parts?: readonly (readonly [letter: string, matrix: unknown])[];
}

const signalsText = ([outputs, inputs]: Size): string => `${count(inputs, "input")} and ${count(outputs, "output")}`;

const LETTERS = { mass: "M", damping: "C", stiffness: "K", B: "B", Cp: "C_p", Cv: "C_v", D: "D" };

function measureStructure(model: Parts, listed: Size = [0, 0]): Measure {
  const [freedom] = shapeOf(model.mass);
  const signals = listed.some(Boolean) ? `, ${signalsText(listed)}` : "";
  return {
    size: `a structure M·q″ + C·q′ + K·q = ${model.B ? "B·u" : "0"} with ${count(freedom, "degree")} of freedom${signals}`,
    order: 2 * freedom,
    parts: Object.entries(LETTERS).flatMap(([key, letter]) => (model[key] ? [[letter, model[key]] as const] : [])),
  };
}

function measurePolynomial(coefficients: readonly unknown[]): Measure {
  const [[rows, columns], grade] = [shapeOf(coefficients[0]), coefficients.length - 1];
  return {
    size: `the ${rows}×${columns} matrix polynomial Σ λᵏ·Pₖ, with k from 0 to ${grade}`,
    order: Math.max(rows, columns) * grade,
    parts: coefficients.map((matrix, k) => [`P_{${k}}`, matrix]),
  };
}

function measureSystem(model: Parts, listed?: Size): Measure {
  const [order] = shapeOf(model.A);
  const ofMatrices: Size =
    order === 0 ? shapeOf(model.D ?? []) : [shapeOf(model.C ?? [])[0], shapeOf(model.B ?? [])[1]];
  const states = count(order, "state");
  if (model.B && model.C) return { size: `a system with ${states}, ${signalsText(listed ?? ofMatrices)}`, order };
  const kind = model.B ? "the pair A, B" : model.C ? "the pair A, C" : "the dynamics of a system";
  const parts = ["A", "B", "C", "E"].flatMap((letter) => (model[letter] ? [[letter, model[letter]] as const] : []));
  return { size: model.form ? `an eigenvalue problem of order ${order}` : `${kind} with ${states}`, order, parts };
}

/** A model from JSON is as its author wrote it, so its size comes from the reader. */
function measure(model: Parts, listed?: Size): Measure {
  if (model.mass) return measureStructure(model, listed);
  if (Array.isArray(model.coefficients)) return measurePolynomial(model.coefficients);
  if (model.A) return measureSystem(model, listed);
  const tables = ["R", "N", "D", "num", "den", "numerator", "denominator"]
    .map((key) => model[key])
    .filter(Array.isArray);
  const [rows, columns] = listed ?? shapeOf(model.M ?? tables[0] ?? 0);
  if (model.M) return { size: `the ${rows}×${columns} pencil M − λN`, order: Math.max(rows, columns) };
  const degrees = Math.max(0, ...tables.map(coefficientsIn)) - rows * columns;
  return {
    size: rows * columns === 1 ? "a transfer function" : `a ${rows}×${columns} matrix`,
    order: Math.max(rows, columns, degrees),
  };
}

function latexOf(model: ObjectModel, parts: Measure["parts"]): string {
  const language = "latex";
  if (!parts) return formatModel(model, { language });
  const equations = parts.map(([letter, matrix]) => {
    const R = Array.isArray(matrix) && Array.isArray(matrix[0]) ? matrix : [[matrix].flat()];
    return formatModel({ R: R as ConstantMatrix }, { language }).replace(/^[^=]*/, `${letter} &`);
  });
  return `\\begin{aligned}${equations.join(" \\\\\n")}\\end{aligned}`;
}

export function show(model: ObjectModel, listed?: Size): Shown & { order: number } {
  const { order, parts, ...measured } = measure({ ...model }, listed);
  const size = measured.size + (!model.dt ? "" : model.dt > 0 ? `, sample time ${model.dt}` : ", in discrete time");
  if (order > (parts || "A" in model || "M" in model ? WIDEST : HIGHEST_ORDER)) return { size, order };
  const latex = latexOf(model, parts);
  return { size, order, ...(latex.length <= LONGEST_LATEX && { latex }) };
}
