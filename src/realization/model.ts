import type { Block, Scaling } from "../field/field.js";
import type { Regular } from "../pencil/kronecker.js";
import type { Pencil } from "../pencil/pencil.js";
import type { Polynomial } from "../polynomial/arithmetic.js";

/** Entries row by row. Leading coefficients are nonzero, and equal denominators may be one array. */
export interface Entries<T> {
  readonly kind: "entries";
  readonly rows: number;
  readonly columns: number;
  readonly numerators: readonly Polynomial<T>[];
  readonly denominators: readonly Polynomial<T>[];
  /** What was scaled before the coefficients entered the field. */
  readonly scaling: Scaling | null;
}

/** A model in a field. A "system" is the transfer function of its pencil; a "pencil" is R itself. */
export type FieldModel<T> = Entries<T> | PencilModel;

export interface PencilModel {
  readonly kind: "system" | "pencil";
  readonly pencil: Pencil;
  /** For a system whose pattern hides some states: the others. Those that it hides have a diagonal, invertible E. */
  readonly connected?: () => readonly number[] | null;
}

/** A minimal system with D = 0 and an invertible E, between some of R's inputs and outputs. */
export interface Part {
  readonly system: Pencil;
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
}

/**
 *   R(μ) = Σ parts + constant + μ·C·(I − μN)⁻¹·B,
 *
 * where no two parts share a pole and `chain` = [N B; C 0] has a nilpotent N. With `scaling`, this is
 * diag(2^rows)·R·diag(2^columns) as a function of μ = λ/2^frequency.
 */
export interface Decomposition {
  readonly parts: readonly Part[];
  /** Pencils in μ whose eigenvalues are the finite modes that cancelled. */
  readonly dropped: readonly Regular[];
  readonly constant: Block;
  readonly chain: Pencil;
  readonly scaling: Scaling | null;
  /** For a system, the norm of its balanced data. What is built from such pieces is not balanced again. */
  readonly noiseScale: number;
  /** For a system, the rank of its E. */
  readonly dynamicStates: number;
}

/** A − λE is singular for every λ. */
export class SingularSystem extends Error {
  readonly withinRounding: boolean;

  constructor(withinRounding = false) {
    super("A − λE is singular for every λ");
    this.withinRounding = withinRounding;
  }
}
