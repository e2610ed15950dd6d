// Polynomials of high degree can lose a response that a realization still holds, so a fraction is checked itself.
import { add, type Complex, mul } from "../../../float/complex.js";
import { restored } from "../../../float/eigenvalues.js";
import { tabulate, valueAt } from "../../../float/response.js";
import { entryOf } from "../../../float/schur.js";
import { Dense } from "../../../kernels/dense.js";
import { mainOf } from "../../field/adapters/shadowed.js";
import type { Block, Scaling } from "../../field/field.js";
import type { Problem } from "../../input/problem.js";
import type { FractionLine, Side } from "../../realization/fraction.js";
import type { Realization } from "../../realization/realize.js";
import type { Settings } from "../settings.js";
import type { Warning } from "../types.js";
import { allowedError } from "../uncertainty.js";
import { brief } from "./doubts.js";
import type { FloatRun } from "./pass.js";
import { type Claim, mismatchOf } from "./reproduction.js";
import type { Response } from "./responses.js";

function entryAt(polynomials: Block, i: number, z: Complex): Complex {
  const main = mainOf(polynomials);
  let sum: Complex = { re: 0, im: 0 };
  for (let k = main.columns - 1; k >= 0; k--) sum = add(mul(sum, z), entryOf(main, i, k));
  return sum;
}

/** A fraction in the model's own units, as a response in those of its balancing. `lines` is not empty. */
function fractionResponse(
  lines: readonly FractionLine[],
  side: Side,
  scaling: Scaling | null,
  frequency: number,
): Response {
  const [inner, outer] = [lines.length, lines[0].numerator.rows];
  const [ofInner = [], ofOuter = []] =
    side === "right" ? [scaling?.columns, scaling?.rows] : [scaling?.rows, scaling?.columns];
  return {
    // N·D⁻¹ is the Schur complement of D in [D −I; N 0].
    at(z) {
      const [point, M] = [restored(z, frequency), Dense.zeros(1, inner + outer, 2 * inner)];
      for (const [j, { numerator, denominator }] of lines.entries()) {
        M.set(j, inner + j, -1);
        for (let i = 0; i < inner + outer; i++) {
          const { re, im } =
            i < inner
              ? restored(entryAt(denominator, i, point), -(ofInner.at(i - inner) ?? 0))
              : restored(entryAt(numerator, i - inner, point), ofOuter.at(i - inner - outer) ?? 0);
          M.set(i, j, re, im);
        }
      }
      const value = valueAt({ M, identity: 0, E: M.block(0, 0, 0, 0), order: inner }, z);
      return side === "right" ? value : (value?.transpose() ?? null);
    },
    sensitivity: () => (side === "right" ? tabulate(outer, inner, () => 0) : tabulate(inner, outer, () => 0)),
  };
}

export function fractionDoubts(
  run: FloatRun,
  problem: Problem,
  settings: Settings,
  realization: Realization,
  lines: readonly FractionLine[],
): Warning[] {
  const claim: Claim = {
    realization,
    response: (scaling, frequency) => fractionResponse(lines, settings.side, scaling, frequency),
  };
  const mismatch = mismatchOf(run, problem, claim, allowedError(problem, settings));
  if (!mismatch) return [];
  const message = `The frequency response of the floating-point fraction has a relative error of ${brief(mismatch.share)} at some frequency; use "exact" arithmetic, or a state-space model, which suits a high order better.`;
  return [{ code: "poor-realization", message }];
}
