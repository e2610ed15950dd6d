// Schur forms that outlive the scope in which they were found. The values, the vectors and the proof of one call often
// ask for that of the very same matrix.
import { Dense } from "../kernels/dense.js";
import { heap } from "../kernels/runtime.js";
import type { Complex } from "./complex.js";
import type { Progress } from "./eigenvalues.js";
import { Schur } from "./schur.js";

interface Kept {
  readonly matrix: Float64Array;
  readonly values: readonly Complex[];
  readonly A: Float64Array;
  readonly Z: Float64Array;
}

/** Column j of a matrix that is stored by columns. */
function columnOf(a: Dense, j: number): Float64Array {
  const at = a.at(0, j) >>> 3;
  return heap.doubles.subarray(at, at + (a.rows << a.complex));
}

function saved(a: Dense): Float64Array {
  const height = a.rows << a.complex;
  const result = new Float64Array(height * a.columns);
  for (let j = 0; j < a.columns; j++) result.set(columnOf(a, j), j * height);
  return result;
}

function loaded(numbers: Float64Array, { complex, rows, columns }: Dense): Dense {
  const [result, height] = [Dense.zeros(complex, rows, columns), rows << complex];
  for (let j = 0; j < columns; j++) columnOf(result, j).set(numbers.subarray(j * height, (j + 1) * height));
  return result;
}

function areSame(a: Float64Array, b: Float64Array): boolean {
  for (let k = 0; k < a.length; k++) if (a[k] !== b[k]) return false;
  return a.length === b.length;
}

export class KeptForms {
  private readonly known: Kept[] = [];

  /** With the whole of Z. The matrix is stored by columns. */
  schurOf(A: Dense, progress: Progress): Schur {
    const matrix = saved(A);
    const kept = this.known.find((other) => other.values.length === A.rows && areSame(other.matrix, matrix));
    if (kept)
      return new Schur({ values: [...kept.values], A: loaded(kept.A, A), E: null, Z: loaded(kept.Z, A) }, !A.complex);
    const schur = Schur.of({ A, E: null, exponent: 0 }, true, progress);
    this.known.push({ matrix, values: [...schur.values], A: saved(schur.A), Z: saved(schur.Z as Dense) });
    return schur;
  }
}
