// The options that the public functions share.
import type { Structure } from "../engine/structure.js";
import type { Arithmetic, Warning } from "../engine/types.js";

/** Any members of the structure that was meant. `"as-written"` takes the digits of the data for the truth. */
export type Expectation = Partial<Structure> | "as-written";

export interface Options {
  /** Keep only these inputs, in this order: positions from 0, or names. For a matrix they are its columns. */
  readonly inputs?: readonly (number | string)[];
  /** The same for the outputs, or the rows. */
  readonly outputs?: readonly (number | string)[];
  /** Default `"auto"`: `"float"` for rounded data or a given tolerance, else `"exact"` where quick, else `"guided"`. */
  readonly arithmetic?: Arithmetic | "auto";
  /** In floating point, decide ranks by QR with column pivoting instead of the SVD. */
  readonly fast?: boolean;
  /** For `rmrank`: take the rank of R at a point (default), not that of the system pencil. */
  readonly fastrank?: boolean;
  /** Coefficients and singular values of at most this magnitude count as zero. */
  readonly atol?: number;
  /** Singular values of at most this times the norm count as zero. */
  readonly rtol?: number;
  /** Scale by powers of two before deciding ranks. Default `true`. */
  readonly balance?: boolean;
  /** Give each exact root as `precise` too, right to this many significant digits of its modulus. */
  readonly digits?: number;
  /** Return complex matrices and coefficients even for a real model, and say so in their type. */
  readonly complex?: boolean;
  /** For `smithMcMillan`: also find the unimodular U and V. */
  readonly transforms?: boolean;
  /** For `rmfraction`: the side on which the denominator stands. Default `"right"`. */
  readonly side?: "right" | "left";
  /** For `rm2ls` and `lsminreal`: also remove the non-dynamic modes, which changes D. */
  readonly leastOrder?: boolean;
  /** For `reduceModel`: the shape of the result. Default: a system stays one, and all else becomes entries. */
  readonly as?: "entries" | "system" | "fraction";
  /** For `crossCheck`: what was meant. Default for rounded data: what floating point finds with no tolerance and no warning. */
  readonly expect?: Expectation;
  /** Spend what it takes to prove the `error` of each root. */
  readonly prove?: boolean;
  /** For the `pm` functions: the grade of the polynomial, which sets its structure at infinity. Default: its degree. */
  readonly grade?: number;
  /** For `pmeigvals`: also find the eigenvectors and their backward errors. */
  readonly vectors?: boolean;
  /** For `splitModel`: the real part, or for a sampled model the radius, at which the stable region ends. */
  readonly boundary?: number;
  /** For `verify`: the digits in which a simple root must agree. Default 6. */
  readonly agree?: number;
  /** For `verify`: take the zeros as invariant zeros, and the poles as all eigenvalues. */
  readonly invariant?: boolean;
  /** Called during long work with the share of the phase that is done. Throw from it to cancel. */
  readonly onProgress?: (phase: string, share: number) => void;
  /** Called with each warning. It is how functions that return a bare value report theirs. */
  readonly onWarning?: (warning: Warning) => void;
}
