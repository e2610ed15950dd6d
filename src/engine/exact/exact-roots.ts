import Big from "big.js";
import { isSelfReciprocal, rootsOnCircle } from "../../../exact/roots/circle.js";
import { type IntegerPolynomial, roots } from "../../../exact/roots/roots.js";
import { byRealThenImaginary, distance, modulus } from "../../../float/complex.js";
import type { Settings } from "../settings.js";
import { LAST_DIGIT } from "../stability.js";
import type { Root } from "../types.js";
import type { ExactFactor } from "./exact-structure.js";

/** Our own constructor, so that nobody's global settings apply. */
const Decimal = Big();

/** A root that only rounds onto the unit circle gets the error of that rounding, so that it is not taken to lie on it. */
function besideCircle(polynomial: IntegerPolynomial, found: readonly Root[]): readonly Root[] {
  const isNear = (root: Root): boolean => Math.abs(modulus(root) - 1) <= LAST_DIGIT;
  const near = found.filter(isNear);
  const isAlone = (root: Root): boolean =>
    near.every((other) => other === root || distance(root, other) > 4 * LAST_DIGIT);
  if (
    near.length === 0 ||
    (isSelfReciprocal(polynomial) && near.every(isAlone)) ||
    rootsOnCircle(polynomial) === near.length
  )
    return found;
  return found.map((root) => (isNear(root) ? { ...root, error: LAST_DIGIT } : root));
}

export function exactRoots(factors: readonly ExactFactor[], { digits, progress }: Settings, discrete = false): Root[] {
  return factors
    .flatMap(({ polynomial, multiplicity, orders }, k) => {
      const onProgress = (share: number): void => progress("roots", (k + share) / factors.length);
      const found = roots(polynomial, { digits, onProgress }).map(({ re, im, precise }) => ({
        re,
        im,
        multiplicity,
        ...(orders && { orders: [...orders] }),
        ...(precise && { precise: { re: new Decimal(precise.re), im: new Decimal(precise.im) } }),
        proved: true,
      }));
      return discrete ? besideCircle(polynomial, found) : found;
    })
    .sort(
      (a, b) =>
        byRealThenImaginary(a, b) ||
        (a.precise && b.precise ? a.precise.re.cmp(b.precise.re) || a.precise.im.cmp(b.precise.im) : 0),
    );
}
