import type { Means } from "../../float/invariant.js";
import { KeptForms } from "../../float/kept-forms.js";
import type { Structure } from "./structure.js";
import type { Arithmetic, Warning } from "./types.js";

/** The columns and rows of R to keep, by position or by name. Undefined keeps them all. */
export interface Channels {
  readonly inputs?: readonly (number | string)[];
  readonly outputs?: readonly (number | string)[];
}

/** Checked options with their defaults filled in. */
export interface Settings extends Channels {
  readonly arithmetic: Arithmetic | "auto";
  readonly fast: boolean;
  readonly fastrank: boolean;
  readonly balance: boolean;
  readonly complex: boolean;
  readonly transforms: boolean;
  readonly side: "right" | "left";
  readonly leastOrder: boolean;
  readonly as: "entries" | "system" | "fraction" | undefined;
  readonly expect: Partial<Structure> | "as-written" | undefined;
  /** Null when the library is to settle ranks itself. */
  readonly tolerance: { readonly atol: number; readonly rtol: number } | null;
  readonly digits: number | undefined;
  readonly prove: boolean;
  /** The estimated seconds past which exact work gives up, where that is not the default. */
  readonly patience?: number;
  /** Undefined for the polynomial's own degree. */
  readonly grade: number | undefined;
  readonly vectors: boolean;
  /** Undefined for the imaginary axis, or the unit circle. */
  readonly boundary: number | undefined;
  readonly agree: number;
  readonly invariant: boolean;
  /** Set if Schur forms are worth keeping, since vectors or a proof will follow. */
  readonly forms?: KeptForms;
  readonly progress: (phase: string, share: number) => void;
  readonly warn: (warning: Warning) => void;
}

export function keepingForms(settings: Settings): Settings {
  return settings.forms ? settings : { ...settings, forms: new KeptForms() };
}

export function meansFor({ progress, forms }: Settings, phase: string): Means {
  return { progress: (share) => progress(phase, share), forms };
}
