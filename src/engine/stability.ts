// Verdicts on stability, from roots and their errors.
import { modulus } from "../../float/complex.js";
import type { Root, Value } from "./types.js";

/** "undecided": an error reaches across the boundary, or a warning puts the roots in doubt. */
export type Verdict = "stable" | "marginal" | "unstable" | "undecided";

export interface Stability {
  /** Of the finite poles, or of the finite eigenvalues of a pencil or a polynomial. */
  readonly poles: Verdict;
  /** Of those and the hidden modes. */
  readonly internal: Verdict;
  /** "stable" is minimum phase. */
  readonly zeros: Verdict;
  readonly proper: boolean;
  /** Null without states, without inputs or outputs to judge by, or if undecided. */
  readonly stabilizable: boolean | null;
  readonly detectable: boolean | null;
  /** Whether each of the three verdicts is a theorem about the data as written. */
  readonly proved: Readonly<Record<"poles" | "internal" | "zeros", boolean>>;
}

/** A root is "near" the edge if its error reaches across it. */
export type Side = "inside" | "edge" | "near" | "outside";

/** The modulus of a correctly rounded root is right to this. */
export const LAST_DIGIT = 1e-15;

/** `boundary` is the real part or the modulus at which the stable region ends. */
export function sideOf(root: Value, discrete: boolean, boundary: number = Number(discrete)): Side {
  const { re, error, precise, onBoundary } = root;
  const isUsual = boundary === Number(discrete);
  if (onBoundary && isUsual) return "edge";
  // A real part too small for a double still has its sign in `precise`.
  const excess = discrete ? modulus(root) - boundary : re - boundary || (isUsual && precise?.re.cmp("0")) || 0;
  if (discrete && isUsual && error && precise && Math.abs(excess) <= LAST_DIGIT) {
    // The digits of an exact root that is not on the circle place it, if there are enough of them.
    const finer = precise.re.times(precise.re).plus(precise.im.times(precise.im)).minus("1");
    const digits = Math.max(precise.re.c.length, precise.im.c.length);
    if (finer.abs().gt(`1e-${digits - 3}`) || (root.im === 0 && !finer.eq("0")))
      return finer.s < 0 ? "inside" : "outside";
  }
  // The modulus has a rounding error of its own, unless the root is real.
  const slack = discrete && (error === undefined || root.im !== 0) ? LAST_DIGIT * boundary : 0;
  if (!(Math.abs(excess) <= (error ?? 0) + slack) || (!error && !Number.isFinite(excess)))
    return excess < 0 ? "inside" : "outside";
  return error ? "near" : "edge";
}

export function verdictOn(roots: readonly Root[], discrete: boolean): Verdict {
  const sides = new Set(roots.map((root) => sideOf(root, discrete)));
  if (sides.has("outside")) return "unstable";
  return sides.has("near") ? "undecided" : sides.has("edge") ? "marginal" : "stable";
}

/** Whether feedback can make the system stable, given the modes that it cannot move. */
export function canBeStabilized(fixed: readonly Root[], discrete: boolean): boolean | null {
  const sides = fixed.map((root) => sideOf(root, discrete));
  if (sides.includes("outside") || sides.includes("edge")) return false;
  return sides.includes("near") ? null : true;
}
