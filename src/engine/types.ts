// What the engine reports about an answer. These types are public.
import type Big from "big.js";
import type { Complex } from "../../float/complex.js";

export type Arithmetic = "exact" | "guided" | "float";

export type WarningCode =
  | "wrong-structure"
  | "close-call"
  | "inaccurate-values"
  | "doubtful-replay"
  | "poor-realization"
  | "scaled-noise"
  | "near-cancellation"
  | "out-of-range"
  | "rounded-family"
  | "unused-parameter"
  | "unused-option"
  | "noise-terms"
  | "not-proved";

/** Why not to trust an answer, and what to try. */
export interface Warning {
  readonly code: WarningCode;
  readonly message: string;
  /** For `"near-cancellation"`: the `rtol` that cancels the pair. */
  readonly rtol?: number;
  /** For `"noise-terms"`: the `atol` that drops them. */
  readonly atol?: number;
}

/** What a floating-point run did with its singular values, all relative to the norm. */
export interface ToleranceReport {
  /** The relative tolerance: the one given, or one between `dropped` and `kept`. */
  readonly rtol: number;
  /** The largest singular value taken for zero, or 0. */
  readonly dropped: number;
  /** The smallest one taken for nonzero, or 1. */
  readonly kept: number;
}

/** How an answer was reached. */
export interface Provenance {
  readonly arithmetic: Arithmetic;
  readonly warnings: Warning[];
  /** Only with `"float"`. */
  readonly tolerance?: ToleranceReport;
}

export interface Value extends Complex {
  /** With the `digits` option. */
  readonly precise?: { readonly re: Big; readonly im: Big };
  /** How far a true root of the data as written can lie. An exact root has none: it is correctly rounded. */
  readonly error?: number;
  /** Whether that is a theorem, with every rounding counted. It is for exact roots. */
  readonly proved?: boolean;
  /** Set on a root with an error that exact arithmetic shows to lie on the imaginary axis, or the unit circle. */
  readonly onBoundary?: true;
}

export interface Root extends Value {
  readonly multiplicity: number;
  /** The partial multiplicities, ascending. Floating point gives them where the gaps are clear. */
  readonly orders?: number[];
}
