// The shapes of structural results.
import type { Complex } from "../../float/complex.js";
import type { Hidden } from "../engine/hidden.js";
import type { Stability } from "../engine/stability.js";
import type { Structure } from "../engine/structure.js";
import type { Provenance, Root, Value } from "../engine/types.js";
import type { SignalNames } from "../input/model.js";

export type { Stability, Verdict } from "../engine/stability.js";
export type * from "../engine/types.js";
export type { Expectation, Options } from "./option-types.js";
export type { Complex, Hidden, Structure };

/** Every rtol strictly between `min` and `max` gives the right structure. */
export interface Window {
  readonly min: number;
  readonly max: number;
}

/** A result that is itself a model keeps the sample time of the one that it came from. */
export interface Sampled {
  readonly dt?: number;
}

export interface KRInfo {
  /** Right Kronecker (minimal) indices. */
  readonly rki: number[];
  /** Left Kronecker (minimal) indices. */
  readonly lki: number[];
  /** The sizes of the pencil's infinite elementary divisors. */
  readonly id: number[];
  /** The number of finite zeros. */
  readonly nf: number;
  /** The normal rank. */
  readonly nrank: number;
}

export interface StructureResult extends Provenance {
  readonly info: KRInfo;
  readonly iz: number[];
  readonly nfp: number;
  readonly ip: number[];
}

export interface ZerosResult extends Provenance {
  /** The finite values, repeated by multiplicity, then `{re: Infinity, im: 0}` for each infinite one. */
  readonly val: Value[];
  readonly iz: number[];
  readonly info: KRInfo;
}

export interface PolesResult extends Provenance {
  readonly val: Value[];
  readonly ip: number[];
  readonly id: number[];
}

export interface EigenvaluesResult extends Provenance {
  /** As for zeros, but a divisor of size k gives k infinite eigenvalues. */
  readonly val: Value[];
  readonly info: KRInfo;
}

export interface Analysis extends Provenance {
  readonly rows: number;
  readonly columns: number;
  readonly rank: number;
  /** The McMillan degree: finite and infinite poles. */
  readonly degree: number;
  readonly zeros: Root[];
  readonly poles: Root[];
  readonly infiniteZeros: number[];
  readonly infinitePoles: number[];
  readonly rightIndices: number[];
  readonly leftIndices: number[];
  /** For a system: how many of its dynamic states (the rank of E) are uncontrollable or unobservable. */
  readonly cancelledStates?: number;
  /** The model is sampled or written in z, so its stable region is the unit disc. `analyze` always sets it. */
  readonly discrete?: boolean;
}

/** What `analyze` returns. The plots need only the members of `Analysis`. */
export interface CompleteAnalysis extends Analysis, SignalNames {
  readonly stability: Stability;
  readonly hidden: Hidden;
}
