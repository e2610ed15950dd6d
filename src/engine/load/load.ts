import type { Block, Field, Scaling } from "../../field/field.js";
import type { Coefficient, ConstantData, EntriesProblem, PolynomialData, Problem } from "../../input/problem.js";
import { generalPencil, standardPencil } from "../../pencil/pencil.js";
import type { Polynomial } from "../../polynomial/arithmetic.js";
import type { FieldModel } from "../../realization/model.js";
import { connectedStates } from "../pattern/states.js";
import { distinctDenominators } from "./facts.js";

/** A field, and the way that exact data enters it. */
export interface Source<T> {
  readonly field: Field<T>;
  /** Whether the field can take complex values. */
  readonly complex: boolean;
  /** value·2^exponent. The exponent is 0 unless the source has `scaling`. */
  scalar(value: Coefficient, exponent: number): T;
  fill(block: Block, data: ConstantData): void;
  /** Exponents that bring a model's entries into range: those of R, and one for each entry's two polynomials. */
  scaling?(problem: EntriesProblem): { readonly outer: Scaling; readonly entries: readonly number[] };
  /** A last change to each polynomial of a rounded model. */
  rounded?(polynomial: Polynomial<T>): Polynomial<T>;
  /** What to use, if anything, for a numerator or the named denominator whose leading coefficient became zero. */
  lostLead(polynomial: Polynomial<T>, denominator: string | null): Polynomial<T>;
}

export function fillByScalars<T>(source: Source<T>, block: Block, { rows, columns, entries }: ConstantData): void {
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) {
      const value = entries[i * columns + j];
      if (value !== 0) source.field.set(block, i, j, source.scalar(value, 0));
    }
  }
}

function loadMatrix<T>(source: Source<T>, data: ConstantData): Block {
  const block = source.field.zeros(data.rows, data.columns);
  source.fill(block, data);
  return block;
}

function loadEntries<T>(source: Source<T>, problem: EntriesProblem): FieldModel<T> {
  const { rows, columns } = problem;
  const scaling = source.scaling?.(problem);
  const frequency = scaling?.outer.frequency ?? 0;
  const convert = (p: PolynomialData, k: number, gain: number, denominator: boolean): Polynomial<T> => {
    let result: T[] = [];
    const exponent = gain + (scaling?.entries[k] ?? 0);
    for (let power = 0; power < p.length; power++) result.push(source.scalar(p[power], exponent + power * frequency));
    if (problem.rounded && source.rounded) result = [...source.rounded(result)];
    const lost = p.length > 0 && source.field.isZero(result[p.length - 1]);
    return lost
      ? source.lostLead(result, denominator ? `D[${Math.floor(k / columns)}][${k % columns}]` : null)
      : result;
  };
  const denominators: Polynomial<T>[] = [];
  distinctDenominators(problem).forEach((first, k) => {
    denominators.push(first === k ? convert(problem.denominators[k], k, 0, true) : denominators[first]);
  });
  const gain = (k: number): number =>
    scaling ? scaling.outer.rows[Math.floor(k / columns)] + scaling.outer.columns[k % columns] : 0;
  const numerators = problem.numerators.map((p, k) => convert(p, k, gain(k), false));
  return { kind: "entries", rows, columns, numerators, denominators, scaling: scaling?.outer ?? null };
}

/** A fresh copy of the model in the source's field. */
export function load<T>(source: Source<T>, problem: Problem): FieldModel<T> {
  if (problem.kind === "entries") return loadEntries(source, problem);
  if (problem.kind === "pencil") {
    return { kind: "pencil", pencil: generalPencil(loadMatrix(source, problem.M), loadMatrix(source, problem.N)) };
  }
  const { A, B, C, D, E, rows, columns } = problem;
  const n = A.rows;
  const M = source.field.zeros(n + rows, n + columns);
  source.fill(M.block(0, n, 0, n), A);
  source.fill(M.block(0, n, n, n + columns), B);
  source.fill(M.block(n, n + rows, 0, n), C);
  source.fill(M.block(n, n + rows, n, n + columns), D);
  const pencil = E ? generalPencil(M, loadMatrix(source, E)) : standardPencil(source.field, M, n);
  return { kind: "system", pencil, connected: () => connectedStates(problem) };
}
