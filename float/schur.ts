import { addProduct, adjoint, clone, copy, Dense, partOf } from "../kernels/dense.js";
import { scoped } from "../kernels/runtime.js";
import { type Complex, hypot, modulus, mul, sub } from "./complex.js";
import { type Eigenproblem, iterate, type Progress } from "./eigenvalues.js";
import { eigenvectors } from "./eigenvectors.js";
import { Givens } from "./givens.js";
import { norm } from "./scale.js";

/** So many eigenvectors are found together. */
const GROUP = 64;

export function entryOf(a: Dense, i: number, j: number): Complex {
  return { re: a.re(i, j), im: a.im(i, j) };
}

/** Each eigenvector of a triangular form, without the zeros after its position. */
function cut(vectors: Dense, positions: readonly number[]): Dense[] {
  return positions.map((k, j) => vectors.block(0, k + 1, j, j + 1));
}

/** [C; Bᴴ], whose rows all follow a unitary similarity from the right. */
export function portsOf(B: Dense, C: Dense): Dense {
  const ports = Dense.zeros(B.complex, C.rows + B.columns, B.rows);
  copy(C, ports.block(0, C.rows, 0, B.rows));
  copy(adjoint(B), ports.block(C.rows, ports.rows, 0, B.rows));
  return ports;
}

/** ‖P·x‖/‖x‖, for an x whose missing entries are 0. */
export function seenThrough(P: Dense, x: Dense): number {
  const image = Dense.zeros(1, P.rows, 1);
  addProduct(image, P.block(0, P.rows, 0, x.rows), x, 1);
  return norm(image) / norm(x);
}

/** What the vectors x and y of an eigenvalue z, both of norm 1, say of it. */
export interface Conditioning {
  /** 1/|yᴴEx|: to first order z moves by at most that times ‖δA − z·δE‖. */
  readonly condition: number;
  /** ‖C·x‖ and ‖yᴴ·B‖. */
  readonly observed: number;
  readonly controlled: number;
}

/**
 * The complex Schur form Qᴴ·(A − λE)·Z, upper triangular with Q and Z unitary, and Q = Z where E is the identity.
 * Real data is iterated on in real arithmetic. O(n³), and O(n²) for each vector or each eigenvalue that is moved.
 */
export class Schur {
  /** In the order of the diagonal, and without the problem's exponent. */
  readonly values: Complex[];
  readonly A: Dense;
  readonly E: Dense | null;
  /** Z itself, or the given rows times Z, or null. */
  readonly Z: Dense | null;
  private readonly isReal: boolean;

  constructor(problem: Eigenproblem, vectors: boolean | Dense, progress: Progress = () => {}) {
    const n = problem.A.rows;
    const followed = vectors === true ? n : vectors ? vectors.rows : null;
    this.isReal = !problem.A.complex;
    [this.A, this.E, this.Z] = [
      Dense.zeros(1, n, n),
      problem.E && Dense.zeros(1, n, n),
      followed === null ? null : Dense.zeros(1, followed, n),
    ];
    const values = scoped(() => {
      const followers = vectors === true ? Dense.identity(problem.A.complex, n) : vectors || undefined;
      const form = iterate(problem, "form", progress, followers);
      for (const name of ["A", "E", "Z"] as const) {
        const [from, to] = [form[name], this[name]];
        if (from && to) copy(from, from.complex ? to : partOf(to, 0));
      }
      return form.values;
    });
    this.values = values;
    for (let k = 0; k + 1 < n; k++) if (modulus(entryOf(this.A, k + 1, k)) > 0) this.putFirst(k, values[k]);
  }

  /** Makes the 2×2 block at k triangular, with its eigenvalue z first. */
  private putFirst(k: number, z: Complex): void {
    const { A, E, Z } = this;
    const n = A.rows;
    const leading = (i: number, j: number): Complex => (E ? entryOf(E, i, j) : { re: Number(i === j), im: 0 });
    const rows = [k, k + 1].map((i) => [k, k + 1].map((j) => sub(entryOf(A, i, j), mul(z, leading(i, j)))));
    const [upper, lower] = rows.map(([x, y]) => hypot(modulus(x), modulus(y)));
    // The block is singular at z. Clearing the first entry of its larger row puts the eigenvector first.
    const [first, second] = rows[upper >= lower ? 0 : 1];
    const across = new Givens(second.re, second.im, first.re, first.im);
    for (const X of [A, E]) if (X) across.apply(X.transpose(), k + 1, k, 0, k + 2);
    if (Z) across.apply(Z.transpose(), k + 1, k, 0, Z.rows);
    const guide = E && modulus(z) <= 1 ? E : A;
    const [f, g] = [entryOf(guide, k, k), entryOf(guide, k + 1, k)];
    if (E) for (const X of [A, E]) new Givens(f.re, f.im, g.re, g.im).apply(X, k, k + 1, k, n);
    else new Givens(second.re, -second.im, first.re, -first.im).apply(A, k + 1, k, k, n);
    for (const X of [A, E]) X?.set(k + 1, k, 0, 0);
  }

  /** Moves these eigenvalues up to `top`, in their order. From 0, the first columns of Z then span their subspace. */
  moveToTop(positions: readonly number[], top = 0): void {
    const { values } = this;
    positions
      .toSorted((a, b) => a - b)
      .forEach((position, target) => {
        for (let k = position - 1; k >= top + target; k--) {
          this.putFirst(k, values[k + 1]);
          [values[k], values[k + 1]] = [values[k + 1], values[k]];
        }
      });
  }

  /** The form's right eigenvectors at these positions. Each ends there, since its other entries are 0. */
  vectors(positions: readonly number[]): Dense[] {
    const values = positions.map((k) => this.values[k]);
    return cut(eigenvectors(this.A, this.E, positions, values), positions);
  }

  /** A figure for each eigenvalue, asked for in groups. A conjugate pair of real data shares that of its first member. */
  measure<X>(figures: (positions: readonly number[]) => X[]): X[] {
    const { values } = this;
    const isSecond = (k: number): boolean =>
      this.isReal && values[k].im > 0 && values[k - 1]?.re === values[k].re && values[k - 1].im === -values[k].im;
    const firsts = values.map((_, k) => k).filter((k) => !isSecond(k));
    const found: X[] = [];
    for (let at = 0; at < firsts.length; at += GROUP)
      found.push(...scoped(() => figures(firsts.slice(at, at + GROUP))));
    let last = -1;
    return values.map((_, k) => found[isSecond(k) ? last : ++last]);
  }

  /** If the rows that followed were `portsOf` a system with E = I, `outputs` is the height of its C. */
  conditioning(outputs = 0): Conditioning[] {
    const { A, E, Z, values } = this;
    const n = A.rows;
    return scoped(() => {
      // Left eigenvectors are the right ones of the mirror image.
      const [mirrorA, mirrorE] = [clone(A.transpose().reverse()), E && clone(E.transpose().reverse())];
      const [C, B] =
        Z && outputs > 0
          ? [Z.block(0, outputs, 0, n), adjoint(Z.block(outputs, Z.rows, 0, n).reverse()).transpose()]
          : [];
      const length = (x: Dense): number => norm(x) / x.re(x.rows - 1, 0);
      return this.measure((positions) => {
        const mirrored = positions.map((k) => n - 1 - k);
        const own = positions.map((k) => values[k]);
        const [right, left] = [this.vectors(positions), cut(eigenvectors(mirrorA, mirrorE, mirrored, own), mirrored)];
        return positions.map((k, j) => ({
          condition: (length(right[j]) * length(left[j])) / (E ? modulus(entryOf(E, k, k)) : 1),
          observed: C ? seenThrough(C, right[j]) : 0,
          controlled: B ? seenThrough(B, left[j]) : 0,
        }));
      });
    });
  }
}
