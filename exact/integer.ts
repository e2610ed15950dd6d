export function abs(a: bigint): bigint {
  return a < 0n ? -a : a;
}

export function bitLength(a: bigint): number {
  if (a === 0n) return 0;
  const hex = abs(a).toString(16);
  return 4 * hex.length - Math.clz32(Number.parseInt(hex[0], 16)) + 28;
}

/** log₂|a|, also past the range of doubles. */
export function log2(a: bigint): number {
  const direct = Math.abs(Number(a));
  if (direct < Infinity) return Math.log2(direct);
  const shift = bitLength(a) - 64;
  return Math.log2(Number(abs(a) >> BigInt(shift))) + shift;
}

/**
 * Several steps of Euclid's algorithm on a ≥ b at once, found from their leading bits (Lehmer):
 * the next pair is (p·a + q·b, r·a + s·b). Null when not even one step is certain.
 */
export function euclidSteps(a: bigint, b: bigint, bits: number): [bigint, bigint, bigint, bigint] | null {
  const shift = BigInt(Math.max(bits - 50, 0));
  let [x, y] = [Number(a >> shift), Number(b >> shift)];
  let [p, q, r, s] = [1, 0, 0, 1];
  while (y + r !== 0 && y + s !== 0) {
    const quotient = Math.floor((x + p) / (y + r));
    if (quotient !== Math.floor((x + q) / (y + s))) break;
    [p, q, r, s, x, y] = [r, s, p - quotient * r, q - quotient * s, y, x - quotient * y];
  }
  return q === 0 ? null : [BigInt(p), BigInt(q), BigInt(r), BigInt(s)];
}

/** The bit length of a > 0, given a bound on it that is usually close. */
export function bitLengthBelow(a: bigint, bound: number): number {
  const shift = Math.max(bound - 200, 0);
  const top = a >> BigInt(shift);
  return top === 0n ? bitLength(a) : shift + bitLength(top);
}

const LEHMER_FROM = 1n << 256n;

export function gcd(first: bigint, second: bigint): bigint {
  let [a, b] = [abs(first), abs(second)];
  if (a < b) [a, b] = [b, a];
  let bits = b > LEHMER_FROM ? bitLength(a) : 0;
  while (b > LEHMER_FROM) {
    const steps = euclidSteps(a, b, bits);
    [a, b] = steps ? [steps[0] * a + steps[1] * b, steps[2] * a + steps[3] * b] : [b, a % b];
    bits = bitLengthBelow(a, bits);
  }
  while (b !== 0n) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  return a;
}

export function lcm(a: bigint, b: bigint): bigint {
  return a % b === 0n ? a : (a / gcd(a, b)) * b;
}
