import type { Gaussian } from "../../exact/gaussian.js";
import type { SignalNames } from "./model.js";

/** An exact value. A `number` is finite and means its shortest decimal; zero is always the number 0. */
export type Coefficient = number | Gaussian;

/** Entry (i, j) is `entries[i * columns + j]`. A Float64Array holds them whenever all are numbers. */
export interface ConstantData {
  readonly rows: number;
  readonly columns: number;
  readonly entries: Float64Array | readonly Coefficient[];
}

/** Ascending coefficients with a nonzero last one. The zero polynomial is empty. */
export type PolynomialData = readonly Coefficient[];

/** What the way a model was written says about its data. */
export interface Writing {
  /** Some coefficient has an imaginary part. */
  readonly complex: boolean;
  /** Some coefficient carries rounding error. */
  readonly rounded: boolean;
  /** The most significant digits in a coefficient that was written as a decimal and is no integer; 0 without one. */
  readonly digits: number;
  /** The model is sampled, so its stable region is the unit disc. */
  readonly discrete?: boolean;
  /** Its sample time: positive, or −1 if the rate is not given. */
  readonly dt?: number;
}

/** What the user meant by a model that was not given as a rational matrix, a system or a pencil. */
export type Form = "polynomial" | "eigenproblem" | "structure" | "pair" | "dynamics";

/** What a model says beside its numbers. Each list of names has the length of what it names. */
export interface Meaning extends SignalNames {
  readonly form?: Form;
  /** Polynomials of degree 1 or more. Their roots are the poles of parts that connections have cancelled. */
  readonly cancelled?: readonly PolynomialData[];
  /** Why names that an object gives are left out. */
  readonly notes?: readonly string[];
}

/** R = numerators ./ denominators, both row by row. No denominator is zero; common factors may remain. */
export interface EntriesProblem extends Writing, Meaning {
  readonly kind: "entries";
  readonly rows: number;
  readonly columns: number;
  readonly numerators: readonly PolynomialData[];
  readonly denominators: readonly PolynomialData[];
  /** Of a polynomial that was given as a list of matrices: their number less one, which may be above the degree. */
  readonly grade?: number;
}

/** R = C(λE − A)⁻¹B + D, where a null E is the identity. */
export interface SystemProblem extends Writing, Meaning {
  readonly kind: "system";
  readonly rows: number;
  readonly columns: number;
  readonly A: ConstantData;
  readonly E: ConstantData | null;
  readonly B: ConstantData;
  readonly C: ConstantData;
  readonly D: ConstantData;
  /** Of a structure: the length n of q. The states are [q; q'], with E = diag(I, M) and A = [0 I; −K −C]. */
  readonly degreesOfFreedom?: number;
}

/** R = M − λN. */
export interface PencilProblem extends Writing, Meaning {
  readonly kind: "pencil";
  readonly rows: number;
  readonly columns: number;
  readonly M: ConstantData;
  readonly N: ConstantData;
}

/** A checked model of a `rows` × `columns` rational matrix, not yet in any field. */
export type Problem = EntriesProblem | SystemProblem | PencilProblem;
