import { gcd } from "../integer.js";
import { type Dyadic, logModulus } from "./dyadic.js";

/** Ascending Gaussian-integer coefficients; `im` is null for a real polynomial. */
export interface IntegerPolynomial {
  readonly re: readonly bigint[];
  readonly im: readonly bigint[] | null;
}

export function coefficient(p: IntegerPolynomial, k: number): Dyadic {
  return { re: p.re[k], im: p.im ? p.im[k] : 0n, exponent: 0 };
}

/** log₂ of the modulus of every coefficient. */
export function logCoefficients(p: IntegerPolynomial): number[] {
  return p.re.map((_, k) => logModulus(coefficient(p, k)));
}

/** Without zero leading coefficients, so that zero is the empty list. */
export function trimmed(p: readonly bigint[]): bigint[] {
  return p.slice(0, p.findLastIndex((c) => c !== 0n) + 1);
}

/** p′ / divisor, where the division is exact. */
export function derivative(p: IntegerPolynomial, divisor = 1): IntegerPolynomial {
  const part = (c: readonly bigint[]): bigint[] => c.slice(1).map((a, k) => (a * BigInt(k + 1)) / BigInt(divisor));
  return { re: part(p.re), im: p.im && part(p.im) };
}

/** The multiple of p ≠ 0 with coprime coefficients and a positive leading one. */
export function primitive(p: readonly bigint[]): bigint[] {
  let content = 0n;
  for (let k = p.length - 1; k >= 0 && content !== 1n; k--) content = gcd(content, p[k]);
  if (p[p.length - 1] < 0n) content = -content;
  return p.map((c) => c / content);
}

/** p / divisor, or null when that is not an integer polynomial. */
export function exactQuotient(p: readonly bigint[], divisor: readonly bigint[]): bigint[] | null {
  const degree = divisor.length - 1;
  if (p.length <= degree || (divisor[0] !== 0n && p[0] % divisor[0] !== 0n)) return null;
  const rest = [...p];
  for (let top = p.length - 1; top >= degree; top--) {
    const quotient = rest[top] / divisor[degree];
    if (quotient * divisor[degree] !== rest[top]) return null;
    rest[top] = quotient;
    for (let k = 0; k < degree; k++) rest[top - degree + k] -= quotient * divisor[k];
  }
  return rest.slice(0, degree).every((c) => c === 0n) ? rest.slice(degree) : null;
}

/**
 * A number of bits b such that distinct roots of p, and of p times its mirror image in an axis, lie
 * between 2^-b and 2^b in modulus and more than 2^-b apart: Mahler's bound, generously rounded up.
 */
export function separationBits(logs: readonly number[]): number {
  const height = logs.reduce((a, b) => Math.max(a, b));
  return Math.ceil(4 * logs.length * (height + 2 * Math.log2(logs.length) + 2)) + 256;
}
