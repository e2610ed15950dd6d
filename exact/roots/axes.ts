import { commonFactor } from "./common.js";
import { rescale } from "./dyadic.js";
import { isNegativeAt } from "./evaluate.js";
import type { Disc } from "./isolate.js";
import { type IntegerPolynomial, trimmed } from "./polynomial.js";
import { nearAxis, type Part } from "./refine.js";

/** t ↦ p(i·t), whose real axis is the imaginary axis of p. */
function quarterTurn(p: IntegerPolynomial): IntegerPolynomial {
  const turned = (k: number, quarters: number): bigint => {
    const part = quarters % 2 === 0 ? p.re[k] : -(p.im?.[k] ?? 0n);
    return quarters % 4 < 2 ? part : -part;
  };
  return { re: p.re.map((_, k) => turned(k, k)), im: p.re.map((_, k) => turned(k, k + 3)) };
}

/**
 * An exact test of whether one part of the root in a disc is zero, which no amount of refinement could show.
 *
 * Along an axis p is A(t) + i·B(t), and its roots there are the real roots of gcd(A, B), all simple. So the
 * root lies on the axis exactly when the gcd changes sign across the disc. Each gcd is found on first need.
 */
export function zeroPartTest(p: IntegerPolynomial, tick: () => void): (disc: Disc, part: Part) => boolean {
  const factors: Partial<Record<Part, readonly bigint[]>> = {};
  const factorOn = (part: Part): readonly bigint[] => {
    const { re, im } = part === "re" ? quarterTurn(p) : p;
    return commonFactor(trimmed(re), trimmed(im ?? []), tick);
  };
  return (disc, part) => {
    if (!nearAxis(disc, part)) return false;
    factors[part] ??= factorOn(part);
    const exponent = Math.ceil(disc.radius);
    const along = rescale(disc.centre, exponent)[part === "re" ? "im" : "re"];
    return isNegativeAt(factors[part], along - 2n, exponent) !== isNegativeAt(factors[part], along + 3n, exponent);
  };
}
