import type { IntegerPolynomial } from "./polynomial.js";
import { roots } from "./roots.js";

/** Σ cₖ·(1 + w)ᵏ·(1 − w)ⁿ⁻ᵏ, by Horner's rule. */
function cayley(coefficients: readonly bigint[]): bigint[] {
  const times = (p: readonly bigint[], sign: bigint): bigint[] => [...p, 0n].map((c, k) => c + sign * (p[k - 1] ?? 0n));
  let [result, power]: bigint[][] = [[], [1n]];
  for (const c of coefficients.toReversed()) {
    result = times(result, 1n).map((x, k) => x + c * power[k]);
    power = times(power, -1n);
  }
  return result;
}

/** Whether the roots of a real polynomial are their own reciprocals, as a set. */
export function isSelfReciprocal({ re, im }: IntegerPolynomial): boolean {
  const last = re.length - 1;
  return !im && [1n, -1n].some((sign) => re.every((c, k) => c === sign * re[last - k]));
}

/** How many roots of a square-free polynomial lie exactly on the unit circle, which z = (1 + w)/(1 − w) makes the axis. */
export function rootsOnCircle(p: IntegerPolynomial): number {
  const images = roots({ re: cayley(p.re), im: p.im && cayley(p.im) });
  // The root −1 has no image.
  return images.filter(({ re }) => re === 0).length + (p.re.length - 1 - images.length);
}
