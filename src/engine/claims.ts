// Another solver's roots against ours: which are missing, which are spurious and why, and how many digits are right.
import { type Complex, distance, modulus } from "../../float/complex.js";
import { restored } from "../../float/eigenvalues.js";
import { invert } from "../../float/inverse.js";
import { norm } from "../../float/scale.js";
import { combination } from "../../float/sparse.js";
import { widened } from "../../kernels/dense.js";
import { scoped } from "../../kernels/runtime.js";
import { HALF_DIGITS } from "./doubles/verdicts.js";
import { part } from "./hidden.js";
import { balanced } from "./spectrum/block.js";
import type { WrittenPencil } from "./spectrum/written-pencil.js";
import type { Root } from "./types.js";

export interface Spurious extends Complex {
  /**
   * "hidden mode": it cancels. "near infinity": an infinite root that rounding has made finite. "nearby model": a root
   * of a model within half the digits of this one, so the solver was stable and the problem ill conditioned.
   */
  readonly cause: "hidden mode" | "near infinity" | "nearby model" | "wrong";
  /** About the least change in the balanced data that makes it a root, as a share of the norm. */
  readonly backwardError: number;
}

export interface Comparison {
  readonly missing: Root[];
  readonly spurious: Spurious[];
  /** The right digits of the worst root that was matched, at most 16. */
  readonly digits: number;
}

/** What the roots are compared with. */
export interface Truth {
  readonly roots: readonly Root[];
  readonly hidden: readonly Root[];
  /** Pencils among whose eigenvalues they lie. */
  readonly pencils: () => readonly WrittenPencil[];
  readonly complex: boolean;
}

/** σ_min(M − zN)/(‖M‖ + |z|·‖N‖), and whether it is as small at infinity, which lies nearer to z than any root does. */
function explainer(
  written: WrittenPencil,
  { roots, hidden, complex }: Truth,
): (z: Complex) => [error: number, isFar: boolean] {
  const { pencil, frequency } = balanced(written, complex, { share: 0, isRounded: false });
  const [M, N] = [widened(combination(pencil, 1, 0)), widened(combination(pencil, 0, 1))];
  const errorAt = (ofM: number, ofN: Complex): number =>
    scoped(() => {
      const T = widened(M);
      for (let j = 0; j < T.columns; j++) {
        for (let i = 0; i < T.rows; i++) {
          const [x, y] = [N.re(i, j), N.im(i, j)];
          T.set(i, j, ofM * M.re(i, j) - (ofN.re * x - ofN.im * y), ofM * M.im(i, j) - (ofN.re * y + ofN.im * x));
        }
      }
      return 1 / (invert(T)?.inverseNorm ?? Infinity) / (ofM * norm(M) + modulus(ofN) * norm(N) || 1);
    });
  const largest = [...roots, ...hidden].reduce(
    (most, root) => Math.max(most, modulus(root)),
    restored({ re: 1, im: 0 }, frequency).re,
  );
  const hasInfinite = errorAt(0, { re: 1, im: 0 }) <= HALF_DIGITS;
  return (given) => {
    const z = restored(given, -frequency);
    const size = Math.max(1, modulus(z));
    return [errorAt(1 / size, { re: z.re / size, im: z.im / size }), hasInfinite && modulus(given) > 2 * largest];
  };
}

/** A root of order k matches with a k-th of the digits. Our own error is never held against the claim. */
export function compared(
  claimed: readonly Complex[],
  truth: Truth,
  digits: number,
  tick: (share: number) => void,
): Comparison {
  const { roots, hidden } = truth;
  const least = [...roots, ...hidden].reduce((smallest, root) => Math.min(smallest, modulus(root) || Infinity), 1);
  // A root that cannot be told from 0 is measured against the smallest one that can.
  const sizeOf = (root: Root): number => (modulus(root) > (root.error ?? 0) ? modulus(root) : least);
  const excess = (z: Complex, root: Root): number =>
    distance(z, root) /
    (10 ** (-digits / Math.max(...(root.orders ?? [root.multiplicity]))) * sizeOf(root) + (root.error ?? 0));
  const pairs = claimed.flatMap((z, at) =>
    roots.flatMap((root, k) => (excess(z, root) <= 1 ? [{ at, k, gap: distance(z, root) / sizeOf(root) }] : [])),
  );
  const [left, matched] = [roots.map(({ multiplicity }) => multiplicity), new Set<number>()];
  let worst = 0;
  for (const { at, k, gap } of pairs.sort((a, b) => a.gap - b.gap)) {
    if (matched.has(at) || left[k] === 0) continue;
    matched.add(at);
    left[k]--;
    worst = Math.max(worst, gap);
  }
  const extra = claimed.filter((_, at) => !matched.has(at));
  const explainers = extra.length > 0 ? truth.pencils().map((pencil) => explainer(pencil, truth)) : [];
  const unused = hidden.map(({ multiplicity }) => multiplicity);
  const spurious = extra.map((z, at): Spurious => {
    tick(at / extra.length);
    const [backwardError, isFar] = explainers
      .map((explain) => explain(z))
      .reduce((a, b) => (b[0] < a[0] ? b : a), [1, false]);
    const mode = hidden.findIndex((root, k) => unused[k] > 0 && excess(z, root) <= 1);
    if (mode >= 0) unused[mode]--;
    // One root claimed twice is a root of every nearby model, but only once.
    const isRepeat = [...roots, ...hidden].some((root) => excess(z, root) <= 1);
    const cause =
      mode >= 0
        ? "hidden mode"
        : backwardError > HALF_DIGITS || isRepeat
          ? "wrong"
          : isFar
            ? "near infinity"
            : "nearby model";
    return { re: z.re, im: z.im, cause, backwardError };
  });
  return {
    missing: roots.flatMap((root, k) => part(root, left[k])),
    spurious,
    digits: Math.min(16, Math.max(0, -Math.log10(worst))),
  };
}
