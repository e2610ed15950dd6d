// A model as a minimal system in doubles, for the work that needs eigenvectors.
import { Dense } from "../../kernels/dense.js";
import { entryAt, PairedData } from "../input/paired.js";
import type { ConstantData, Problem, SystemProblem } from "../input/problem.js";
import { realizeInPlace } from "../realization/realize.js";
import { unscaledMatrices } from "../realization/unscale.js";
import { toComplex } from "./load/facts.js";
import { computeMatrices, type MatrixTask, type Plain } from "./matrices.js";
import type { Settings } from "./settings.js";
import type { Arithmetic, Provenance } from "./types.js";

/** R = finite + infinite, where the first has the finite poles and D = 0, and the second the polynomial part. */
export interface Parts {
  readonly finite: SystemProblem;
  readonly infinite: SystemProblem;
  readonly provenance: Provenance;
}

export function toData(
  rows: number,
  columns: number,
  entry: (i: number, j: number) => { re: number; im: number },
  complex: boolean,
): ConstantData {
  const [re, im] = [0, 1].map(() => new Float64Array(rows * columns));
  for (let k = 0; k < re.length; k++) ({ re: re[k], im: im[k] } = entry(Math.floor(k / columns), k % columns));
  return complex ? new PairedData(rows, columns, re, im) : { rows, columns, entries: re };
}

/** A complex copy in the kernels' memory, of all rows and columns or of these. */
export function toDense(data: ConstantData, rows?: readonly number[], columns?: readonly number[]): Dense {
  const result = Dense.zeros(1, rows?.length ?? data.rows, columns?.length ?? data.columns);
  for (let i = 0; i < result.rows; i++) {
    for (let j = 0; j < result.columns; j++) {
      const { re, im } = toComplex(entryAt(data, (rows?.[i] ?? i) * data.columns + (columns?.[j] ?? j)));
      result.set(i, j, re, im);
    }
  }
  return result;
}

/** The ranks are those of this arithmetic, and the numbers always doubles. */
export function minimalParts(arithmetic: Arithmetic, problem: Problem, settings: Settings): Parts {
  const task: MatrixTask<[finite: number, order: number]> = {
    compute({ context, model }) {
      const realization = realizeInPlace(context, model(), "descriptor");
      const { M, N } = unscaledMatrices(context.field, realization);
      return {
        shape: [realization.finite, realization.order],
        blocks: [M, N],
        claim: { realization, delivered: true },
      };
    },
  };
  const { shape, matrices, provenance } = computeMatrices(
    arithmetic === "float" ? "float" : "guided",
    problem,
    { ...settings, complex: true },
    task,
  );
  const [[finite, order], [M, N], { rows, columns, complex, discrete, dt }] = [shape, matrices, problem];
  const cut = ({ entries }: Plain, top: number, height: number, left: number, width: number): ConstantData =>
    toData(height, width, (i, j) => entries[top + i][left + j] as { re: number; im: number }, complex);
  const system = (first: number, n: number, D: ConstantData): SystemProblem => ({
    kind: "system",
    ...{ rows, columns, complex, discrete, dt, rounded: true, digits: 0 },
    A: cut(M, first, n, first, n),
    E: cut(N, first, n, first, n),
    B: cut(M, first, n, order, columns),
    C: cut(M, order, rows, first, n),
    D,
  });
  return {
    finite: system(
      0,
      finite,
      toData(rows, columns, () => ({ re: 0, im: 0 }), complex),
    ),
    infinite: system(finite, order - finite, cut(M, order, rows, order, columns)),
    provenance,
  };
}
