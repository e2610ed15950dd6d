import { clone, columnsOf, fromEntries, rowsOf } from "../field/blocks.js";
import type { Block, Field } from "../field/field.js";
import { leadingMatrix, orderOf, type Pencil } from "../pencil/pencil.js";
import { evaluate, type Polynomial } from "../polynomial/arithmetic.js";
import type { Entries, FieldModel } from "./model.js";

export interface Value {
  readonly matrix: Block;
  /** The size of the terms that were added up, for a system. */
  readonly noiseScale: number;
  /** By how much the nearest pole magnifies rounding errors at this point. */
  readonly growth: number;
}

function evaluateEntries<T>(field: Field<T>, model: Entries<T>, point: T): Value | null {
  const radius = field.magnitude(point);
  const bound = (p: Polynomial<T>): number => p.reduceRight((sum, x) => sum * radius + field.magnitude(x), 0);
  const below = model.denominators.map((p, k) =>
    model.numerators[k].length > 0 ? evaluate(field, p, point) : field.one,
  );
  const growth = below.reduce(
    (worst: number, value, k) => Math.max(worst, bound(model.denominators[k]) / field.magnitude(value) || 0),
    0,
  );
  if (growth === Infinity || below.some((value) => field.isZero(value))) return null;
  const matrix = fromEntries(field, model.rows, model.columns, (i, j) => {
    const k = i * model.columns + j;
    return field.div(evaluate(field, model.numerators[k], point), below[k]);
  });

  return { matrix, noiseScale: 0, growth };
}

/** M − point·diag(I, E, 0). */
function pencilAt<T>(field: Field<T>, pencil: Pencil, point: T): Block {
  const result = clone(field, pencil.M);
  const N = leadingMatrix(field, pencil);
  const factor = fromEntries(field, 1, 1, () => point);
  for (let j = 0; j < N.columns; j++)
    field.addProduct(result.block(0, N.rows, j, j + 1), columnsOf(N, j, j + 1), factor, -1);
  return result;
}

/** The Schur complement of the first n rows and columns of a pencil at a point. Null if they are singular there. */
export function evaluatePencil<T>(field: Field<T>, pencil: Pencil, n: number, point: T): Value | null {
  const M = pencilAt(field, pencil, point);
  if (n === 0) return { matrix: M, noiseScale: 0, growth: 0 };
  const factorization = field.factor(M.block(0, n, 0, n));
  if (!factorization) return null;
  const [X, C, matrix] = [columnsOf(rowsOf(M, 0, n), n), columnsOf(rowsOf(M, n), 0, n), columnsOf(rowsOf(M, n), n)];
  factorization.solve(X);
  const noiseScale = field.norm(matrix) + field.norm(C) * field.norm(X);
  field.addProduct(matrix, C, X, -1);
  return { matrix, noiseScale, growth: factorization.growth };
}

/** R at a point, or null if the model as written divides by zero there. */
export function evaluateModel<T>(field: Field<T>, model: FieldModel<T>, point: T): Value | null {
  if (model.kind === "entries") return evaluateEntries(field, model, point);
  return evaluatePencil(field, model.pencil, model.kind === "system" ? orderOf(model.pencil) : 0, point);
}
