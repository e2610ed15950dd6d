import { fractionOf } from "../engine/fraction.js";
import { choose } from "../engine/policy.js";
import { announce } from "../engine/provenance.js";
import type { Settings } from "../engine/settings.js";
import type { Problem } from "../input/problem.js";
import { callOnModel, type ModelArguments } from "./call.js";
import { type Kept, keptOf } from "./labels.js";
import type { ScalarOf } from "./matrices.js";
import type { Options, Provenance } from "./types.js";

/** Coprime polynomial matrices: `[i][j][k]` multiplies λᵏ. */
export interface CoprimeFraction<S> extends Provenance, Kept {
  /** R = numerator·denominator⁻¹ on the right, and denominator⁻¹·numerator on the left. */
  readonly side: "right" | "left";
  readonly numerator: S[][][];
  /** Its determinant has the finite poles for roots. In Popov form when exact. */
  readonly denominator: S[][][];
}

export function coprimeFraction(problem: Problem, settings: Settings): CoprimeFraction<unknown> {
  const { provenance, ...matrices } = fractionOf(choose(problem, settings), problem, settings);
  return { side: settings.side, ...matrices, ...keptOf(problem), ...announce(settings, provenance) };
}

/** R as a fraction of polynomial matrices without a common factor, on the `side` given or else on the right. */
export function rmfraction<const O extends Options = Options>(
  ...args: ModelArguments<O>
): CoprimeFraction<ScalarOf<O>> {
  return callOnModel("rmfraction", args, coprimeFraction) as CoprimeFraction<ScalarOf<O>>;
}
