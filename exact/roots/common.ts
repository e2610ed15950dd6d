import { gcd } from "../integer.js";
import { exactQuotient, primitive } from "./polynomial.js";

const primes: number[] = [];

/** The primes below 2²⁶, whose residues multiply exactly in doubles, from the top down. */
function primeAt(index: number): number {
  for (let candidate = (primes.at(-1) ?? 2 ** 26 + 1) - 2; primes.length <= index; candidate -= 2) {
    let divisor = 3;
    while (divisor * divisor <= candidate && candidate % divisor !== 0) divisor += 2;
    if (divisor * divisor > candidate) primes.push(candidate);
  }
  return primes[index];
}

function reduce(a: number, prime: number): number {
  return a - Math.floor(a / prime) * prime;
}

function invert(a: number, prime: number): number {
  let [r, nextR, t, nextT] = [prime, a, 0, 1];
  while (nextR !== 0) {
    const quotient = Math.floor(r / nextR);
    [r, nextR, t, nextT] = [nextR, r - quotient * nextR, nextT, t - quotient * nextT];
  }
  return reduce(t, prime);
}

/** The gcd modulo a prime, scaled to the given leading coefficient. Overwrites both arguments. */
function modularGcdInPlace(first: number[], second: number[], leading: number, prime: number): number[] {
  let [a, b] = [first, second];
  while (b.length > 0) {
    const inverse = invert(b[b.length - 1], prime);
    while (a.length >= b.length) {
      const quotient = reduce(a[a.length - 1] * inverse, prime);
      const offset = a.length - b.length;
      for (let k = 0; k < b.length; k++) a[offset + k] = reduce(a[offset + k] - quotient * b[k], prime);
      while (a.at(-1) === 0) a.pop();
    }
    [a, b] = [b, a];
  }
  const scale = reduce(leading * invert(a[a.length - 1], prime), prime);
  return a.map((c) => reduce(c * scale, prime));
}

/**
 * A greatest common divisor of two trimmed integer polynomials, by Brown's modular method. A prime can only
 * raise the degree, so a candidate that divides both is proved; only finitely many primes do raise it.
 */
export function commonFactor(a: readonly bigint[], b: readonly bigint[], tick: () => void): readonly bigint[] {
  if (a.length === 0 || b.length === 0) return a.length === 0 ? b : a;
  const leading = gcd(a[a.length - 1], b[b.length - 1]);
  let lifted: bigint[] = [];
  let modulus = 1n;
  for (let index = 0; ; index++) {
    tick();
    const prime = primeAt(index);
    const long = BigInt(prime);
    const residue = (c: bigint): number => reduce(Number(c % long), prime);
    const [first, second] = [a.map(residue), b.map(residue)];
    if (first.at(-1) === 0 || second.at(-1) === 0) continue;
    const image = modularGcdInPlace(first, second, residue(leading), prime);
    if (image.length === 1) return [1n];
    if (lifted.length === 0 || image.length < lifted.length) [lifted, modulus] = [image.map(() => 0n), 1n];
    if (image.length > lifted.length) continue;

    const inverse = invert(residue(modulus), prime);
    const digits = image.map((c, k) => reduce((c - residue(lifted[k])) * inverse, prime));
    lifted = digits.map((digit, k) => lifted[k] + modulus * BigInt(2 * digit > prime ? digit - prime : digit));
    modulus *= long;
    if (digits.some((digit) => digit !== 0)) continue;
    const candidate = primitive(lifted);
    if (exactQuotient(a, candidate) && exactQuotient(b, candidate)) return candidate;
  }
}
