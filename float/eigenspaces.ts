// The eigenvectors that belong to known eigenvalues, repeated ones included.
import { addProduct, clone, Dense } from "../kernels/dense.js";
import { scoped } from "../kernels/runtime.js";
import { type Complex, distance, mul, sub } from "./complex.js";
import { prepare, restored } from "./eigenvalues.js";
import { rightVectors } from "./eigenvectors.js";
import { norm } from "./scale.js";
import { entryOf, Schur } from "./schur.js";
import { rightSingularVectorsInPlace, singularValuesInPlace } from "./svd.js";

export interface Eigenvalue extends Complex {
  readonly multiplicity: number;
  /** The number of its Jordan blocks, if that is known. */
  readonly blocks?: number;
}

/** Where the number of Jordan blocks is not known, a smaller coupling within a cluster counts as none. */
const UNCOUPLED = Math.sqrt(Number.EPSILON);

/** One Schur form, from which each eigenspace costs O(n²) for each unit of multiplicity. E is invertible. */
export class Eigenspaces {
  private readonly schur: Schur;
  private readonly exponent: number;
  private readonly scale: number;
  private readonly free: Set<Complex>;

  /** An eigenvalue far below `scale` is as good as 0. */
  constructor(A: Dense, E: Dense, scale: number) {
    const problem = prepare({ A, E, exponent: 0 }, false);
    this.schur = Schur.of(problem, true).triangular();
    this.exponent = problem.exponent;
    this.scale = restored({ re: scale, im: 0 }, -problem.exponent).re;
    this.free = new Set(this.schur.values);
  }

  /** Vectors that span the eigenspace, and the mean of the computed eigenvalues that were taken for this one. */
  take({ multiplicity, blocks, ...point }: Eigenvalue): { vectors: Dense; mean: Complex } {
    const z = restored(point, -this.exponent);
    const cluster = [...this.free].sort((a, b) => distance(a, z) - distance(b, z)).slice(0, multiplicity);
    for (const value of cluster) this.free.delete(value);
    const positions = cluster.map((value) => this.schur.values.indexOf(value));
    const part = (key: "re" | "im"): number => cluster.reduce((sum, value) => sum + value[key] / multiplicity, 0);
    const mean = { re: part("re"), im: part("im") };
    const leading =
      multiplicity === 1 ? rightVectors(this.schur, positions) : this.kernelOfCluster(positions, mean, blocks);
    const Z = this.schur.Z as Dense;
    const vectors = Dense.zeros(1, Z.rows, leading.columns);
    addProduct(vectors, Z.block(0, Z.rows, 0, leading.rows), leading, 1);
    return { vectors, mean: restored(mean, this.exponent) };
  }

  /** Rounding splits a multiple eigenvalue and turns its members' vectors, but leaves their mean and their span. */
  private kernelOfCluster(positions: readonly number[], z: Complex, blocks: number | undefined): Dense {
    const { A, E } = this.schur;
    const k = positions.length;
    this.schur.moveToTop(positions);
    const shifted = Dense.zeros(1, k, k);
    for (let j = 0; j < k; j++) {
      for (let i = 0; i <= j; i++) {
        const { re, im } = sub(entryOf(A, i, j), mul(z, E ? entryOf(E, i, j) : { re: Number(i === j), im: 0 }));
        shifted.set(i, j, re, im);
      }
    }
    const sizes = (): number[] => scoped(() => singularValuesInPlace(clone(shifted)));
    const count =
      blocks ?? Math.max(1, sizes().filter((size) => size <= UNCOUPLED * Math.max(norm(A), this.scale)).length);
    return rightSingularVectorsInPlace(shifted).block(0, k, k - count, k);
  }
}
