// From residues modulo many primes back to fractions.
import { abs, bitLength, bitLengthBelow, euclidSteps } from "./integer.js";
import { Residues } from "./prime.js";

/** A list of integers known modulo a growing product of primes (Chinese remaindering). */
export class Remainders {
  modulus = 1n;
  bits = 0;
  private readonly primes: number[] = [];
  private readonly residues: (readonly number[])[] = [];
  private tree: Node | null = null;

  add(prime: number, residues: readonly number[]): void {
    this.primes.push(prime);
    this.residues.push(residues);
    this.modulus *= BigInt(prime);
    this.bits += Math.log2(prime);
    this.tree = null;
  }

  /** The integer at `index`, in [0, modulus). A product tree keeps the multiplications balanced. */
  value(index: number): bigint {
    this.tree ??= this.grow(0, this.primes.length, 1n);
    const combine = (node: Node): bigint => {
      if ("weight" in node) return BigInt(node.field.mul(node.weight, this.residues[node.position][index]));
      return combine(node.left) * node.right.product + combine(node.right) * node.left.product;
    };
    const value = combine(this.tree) % this.modulus;
    return value < 0n ? value + this.modulus : value;
  }

  /** `others` is the product of the primes outside the range. */
  private grow(from: number, to: number, others: bigint): Node {
    if (to - from === 1) {
      const field = new Residues(this.primes[from]);
      return { product: BigInt(field.prime), field, position: from, weight: field.div(1, field.fromInteger(others)) };
    }
    const middle = (from + to) >> 1;
    const [first, second] = [this.product(from, middle), this.product(middle, to)];
    const left = this.grow(from, middle, (others * second) % first);
    return { product: first * second, left, right: this.grow(middle, to, (others * first) % second) };
  }

  private product(from: number, to: number): bigint {
    const middle = (from + to) >> 1;
    return to - from === 1 ? BigInt(this.primes[from]) : this.product(from, middle) * this.product(middle, to);
  }
}

type Node =
  | { readonly product: bigint; readonly left: Node; readonly right: Node }
  | { readonly product: bigint; readonly field: Residues; readonly position: number; readonly weight: number };

/** The denominator of the fraction ≡ value whose two parts are below 2^bits, or null (Wang's reconstruction). */
function denominatorOf(value: bigint, modulus: bigint, bits: number): bigint | null {
  const bound = 1n << BigInt(bits);
  let [a, b, previous, current] = [modulus, value, 0n, 1n];
  let length = bitLength(a);
  while (b >= bound) {
    const steps = length > bits + 120 ? euclidSteps(a, b, length) : null;
    const [p, q, r, s] = steps ?? [0n, 1n, 1n, -(a / b)];
    [a, b, previous, current] = [p * a + q * b, r * a + s * b, p * previous + q * current, r * previous + s * current];
    length = bitLengthBelow(a, length);
  }
  return abs(current) < bound ? abs(current) : null;
}

export interface CommonFractions {
  readonly numerators: bigint[];
  readonly denominator: bigint;
}

/**
 * Small fractions over one denominator that are congruent to the integers `from` up to `to`, or null if
 * there are none yet. They are candidates: the caller proves them.
 */
export function reconstruct(remainders: Remainders, from: number, to: number): CommonFractions | null {
  const { modulus } = remainders;
  // The spare bits make a false candidate rare.
  const bits = Math.floor(remainders.bits / 2) - 5;
  const bound = 1n << BigInt(bits);
  let numerators: bigint[] = [];
  let denominator = 1n;
  for (let index = from; index < to; index++) {
    let value = (remainders.value(index) * denominator) % modulus;
    if (value >= bound && modulus - value >= bound) {
      const factor = denominatorOf(value, modulus, bits);
      if (factor === null || factor * denominator >= bound) return null;
      denominator *= factor;
      numerators = numerators.map((x) => x * factor);
      value = (value * factor) % modulus;
    }
    numerators.push(2n * value > modulus ? value - modulus : value);
  }
  return { numerators, denominator };
}
