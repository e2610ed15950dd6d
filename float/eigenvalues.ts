import { addProduct, clear, clone, copy, Dense } from "../kernels/dense.js";
import { allocate, kernels, scoped } from "../kernels/runtime.js";
import { balanceMatrixInPlace, rescaleInPlace } from "./balance.js";
import type { Complex } from "./complex.js";
import { NoConvergence } from "./errors.js";
import { invert, tolerates } from "./inverse.js";
import { Qr } from "./qr.js";
import { normalizeInPlace, scaleInPlace } from "./scale.js";

/** Columns or eigenvalues between two reports of progress. */
const STRIDE = 64;

/** The Hessenberg reduction goes by panels of this width until so few columns remain that products stop paying. */
const PANEL = 32;
const UNBLOCKED = 64;

export type Progress = (share: number) => void;

/** 2^exponent·A − λE, ready for the iteration: A and E have norms near 1, and a null E is the identity. */
export interface Eigenproblem {
  readonly A: Dense;
  readonly E: Dense | null;
  readonly exponent: number;
}

/**
 * Copies a pencil whose E is invertible, divides by E where that is safe, and then balances if asked to.
 * `alikeInPlace` takes a nearby pencil through the same steps, so that the two can be compared entry by entry.
 */
export function prepare(
  given: Eigenproblem,
  balance: boolean,
): Eigenproblem & { readonly isScaled: boolean; alikeInPlace(A: Dense, E: Dense | null): Eigenproblem } {
  const [A, E] = [clone(given.A), given.E && clone(given.E)];
  const [ofA, ofE] = E ? [normalizeInPlace(A), normalizeInPlace(E)] : [0, 0];
  const inverse = E && invert(E);
  const lu = inverse && tolerates(inverse.growth, A.rows) ? inverse.lu : null;
  lu?.solve(A);
  const isPencil = E !== null && !lu;
  const scaling = balance && !isPencil ? balanceMatrixInPlace(A) : null;
  const last = normalizeInPlace(A);
  const exponent = given.exponent + ofA - ofE + last;
  return {
    A,
    E: isPencil ? E : null,
    exponent,
    isScaled: scaling?.rows.some((x) => x !== 0) ?? false,
    alikeInPlace(a, e) {
      scaleInPlace(a, -ofA);
      if (e) scaleInPlace(e, -ofE);
      if (e && lu) (invert(e)?.lu ?? lu).solve(a);
      if (scaling) rescaleInPlace(a, a.rows, a.block(0, 0, 0, 0), scaling);
      scaleInPlace(a, -last);
      return { A: a, E: isPencil ? e : null, exponent };
    },
  };
}

/**
 * A ← Qᴴ·A·Q, upper Hessenberg, in (10/3)n³ flops. The `followers` are multiplied by Q from the right.
 */
export function toHessenbergInPlace(a: Dense, followers: Dense | null, progress: Progress = () => {}): void {
  const n = a.rows;
  let from = 0;
  for (; n - from > (followers ? 2 : UNBLOCKED); from += PANEL) {
    if (n > STRIDE) progress(1 - (1 - from / n) ** 3);
    scoped(() => {
      const [width, step] = [Math.min(PANEL, n - from - 2), n * a.down];
      const work = allocate(4 * width * step);
      kernels.hessenbergPanel(a.complex, n, a.address, a.across, from, width, work);
      if (!followers) return;
      // The kernel leaves V and W of Q = I − W·Vᴴ at the start of its workspace.
      const [v, w] = [0, 1].map(
        (k) => new Dense(a.complex, work + k * width * step, n - from - 1, width, a.down, step),
      );
      const tail = followers.block(0, followers.rows, from + 1, n);
      const weights = Dense.zeros(a.complex, tail.rows, width);
      addProduct(weights, tail, w, 1);
      addProduct(tail, weights, v.transpose(), -1, 1, -1);
    });
  }
  if (n - from > 2) scoped(() => kernels.hessenberg(a.complex, n, a.address, a.across, from, n - 2, allocate(64 * n)));
}

/** A Hessenberg A beside a triangular E, by rotations. */
function toTriangularPairInPlace(a: Dense, e: Dense, progress: Progress): void {
  const n = a.rows;
  scoped(() => {
    const reflections = new Qr(e, false).reflections(n);
    reflections.apply(a);
    reflections.apply(e);
  });
  for (let j = 0; j < n; j++) clear(e.block(j + 1, n, j, j + 1));
  for (let j = 0; j < n - 2; j++) {
    if (n > STRIDE) progress(j / n);
    kernels.clearColumn(a.complex, n, a.address, e.address, a.across, j);
  }
}

export interface Iterated {
  /** In the order of the diagonal, and without the problem's exponent. Real input gives exact conjugate pairs. */
  readonly values: Complex[];
  /** Qᴴ·A·Z and Qᴴ·E·Z, triangular but for 2×2 blocks, unless only values were wanted. */
  readonly A: Dense;
  readonly E: Dense | null;
  /** The followers times Z, or Z itself if they are just `true`. */
  readonly Z: Dense | null;
}

/** Hessenberg QR in about 10n³ flops, or QZ in about 30n³, which is stable however close to singular E is. */
export function iterate(
  { A, E }: Eigenproblem,
  wanted: "values" | "form",
  progress: Progress,
  followers: Dense | boolean = false,
): Iterated {
  const n = A.rows;
  const above = followers === true ? n : followers ? followers.rows : 0;
  // The sweeps may touch a spare zero row and column.
  const padded = (): Dense => Dense.zeros(A.complex, above + n + 1, n + 1).block(above, above + n, 0, n);
  const [a, e] = [padded(), E && padded()];
  const Z = followers ? a.block(-above, 0, 0, n) : null;
  copy(A, a);
  if (E && e) copy(E, e);
  if (Z && typeof followers === "object") copy(followers, Z);
  else for (let k = 0; k < above; k++) Z?.set(k, k, 1);
  // A listener may start another iteration, so the extent is set anew after each report.
  const report = (share: number): void => {
    if (n > STRIDE) progress(share);
    kernels.setExtent(wanted === "values" ? 0 : n, above);
  };
  report(0);
  if (e) toTriangularPairInPlace(a, e, (share) => report(0.4 * share));
  else toHessenbergInPlace(a, Z, (share) => report(0.4 * share));
  const out = Dense.zeros(1, n, 1);
  for (let left = n; left > 0; ) {
    report(1 - 0.6 * (left / n) ** 3);
    const until = Math.max(left - STRIDE, 0);
    left = kernels.eigenvalues(a.complex, left, until, a.address, e?.address ?? 0, a.across, out.address);
    if (left < 0) throw new NoConvergence("the eigenvalue iteration did not converge");
  }
  const values: Complex[] = [];
  for (let k = 0; k < n; k++) values.push({ re: out.re(k, 0) + 0, im: out.im(k, 0) + 0 });
  return { values, A: a, E: e, Z };
}

/** z·2^exponent, where 2^exponent alone may be out of range. */
export function restored({ re, im }: Complex, exponent: number): Complex {
  const [first, second] = [2 ** (exponent >> 1), 2 ** (exponent - (exponent >> 1))];
  return { re: re && re * first * second + 0, im: im && im * first * second + 0 };
}

/** The eigenvalues of 2^exponent·A − λE, unordered; a null E is the identity. E is taken to be invertible. */
export function eigenvalues(A: Dense, E: Dense | null, exponent = 0, progress: Progress = () => {}): Complex[] {
  if (A.rows === 0) return [];
  return scoped(() => {
    const problem = prepare({ A, E, exponent }, true);
    return iterate(problem, "values", progress).values.map((z) => restored(z, problem.exponent));
  });
}
