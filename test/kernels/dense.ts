import { Dense } from "../../kernels/dense.js";
import { table } from "../support/random.js";

export function toDense(rows, complex, transposed = false, columns = rows[0]?.length ?? 0) {
  const a = transposed
    ? Dense.zeros(+complex, columns, rows.length).transpose()
    : Dense.zeros(+complex, rows.length, columns);
  for (let i = 0; i < a.rows; i++) for (let j = 0; j < a.columns; j++) a.set(i, j, rows[i][j].re, rows[i][j].im);
  return a;
}

export const fromDense = (a) => table(a.rows, a.columns, (i, j) => ({ re: a.re(i, j), im: a.im(i, j) }));

export const randomRows = (rng, rows, columns, complex, scale = 1) =>
  table(rows, columns, () => ({ re: scale * rng.signed(), im: complex ? scale * rng.signed() : 0 }));
