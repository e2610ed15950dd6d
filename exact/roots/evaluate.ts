import { type Dyadic, logModulus } from "./dyadic.js";
import { coefficient, type IntegerPolynomial } from "./polynomial.js";

/**
 * p(z) with an error below 2^tolerance, by Horner's rule in fixed point.
 *
 * What step k truncates reaches the result multiplied by z^k, so the step works in a unit of at most
 * 2^tolerance / (4(n+1)|z|^k). It loses under two units in each part, and 2√2 < 4 leaves room for the
 * rounding of the logarithms. The numbers are thus only as long as the cancellation demands.
 */
export function evaluate(p: IntegerPolynomial, z: Dyadic, tolerance: number): Dyadic {
  const { re: x, im: y } = z;
  if (x === 0n && y === 0n) return coefficient(p, 0);
  const degree = p.re.length - 1;
  const growth = logModulus(z);
  const finest = tolerance - Math.log2(4 * (degree + 1));
  // Successive units differ by one of two amounts; converting each shift afresh would cost as much as a product.
  const shorter = Math.floor(growth) - z.exponent;
  const [shortShift, longShift] = [BigInt(shorter), BigInt(shorter + 1)];
  const isReal = y === 0n && p.im === null;
  let [re, im] = [0n, 0n];
  let unit = Math.floor(finest - (degree + 1) * growth);
  for (let k = degree; k >= 0; k--) {
    const next = Math.floor(finest - k * growth);
    const drop = next - unit - z.exponent;
    const shift = drop === shorter ? shortShift : drop === shorter + 1 ? longShift : BigInt(drop);
    unit = next;
    if (isReal) {
      re = (re * x) >> shift;
    } else {
      const real = (re * x - im * y) >> shift;
      im = (re * y + im * x) >> shift;
      re = real;
    }
    if (p.re[k] !== 0n) re += p.re[k] >> BigInt(unit);
    if (p.im) im += p.im[k] >> BigInt(unit);
  }
  return { re, im, exponent: unit };
}

/** Whether the real polynomial p is negative at x·2^exponent, decided exactly. */
export function isNegativeAt(p: readonly bigint[], x: bigint, exponent: number): boolean {
  const point = exponent > 0 ? x << BigInt(exponent) : x;
  const places = Math.max(-exponent, 0);
  let value = 0n;
  for (let k = p.length - 1; k >= 0; k--) value = value * point + (p[k] << BigInt(places * (p.length - 1 - k)));
  return value < 0n;
}
