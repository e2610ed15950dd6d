import Fraction from "fraction.js";
import { type Decimal, findDecimal } from "./decimal.js";
import { abs, bitLength, gcd } from "./integer.js";
import type { Scalars } from "./scalars.js";

// fraction.js follows every operation with a plain Euclid gcd of the full result. Filling in its
// fields directly lets us take the smaller gcds of Henrici's formulas, by Lehmer's method.
function reduced(numerator: bigint, denominator: bigint): Fraction {
  const result = new Fraction();
  result.s = numerator < 0n ? -1n : 1n;
  result.n = abs(numerator);
  result.d = numerator === 0n ? 1n : denominator;
  return result;
}

/** numerator / denominator in lowest terms. The denominator is not zero. */
export function fraction(numerator: bigint, denominator = 1n): Fraction {
  if (denominator === 1n) return reduced(numerator, 1n);
  const common = denominator < 0n ? -gcd(numerator, denominator) : gcd(numerator, denominator);
  return reduced(numerator / common, denominator / common);
}

function sum(a: Fraction, sign: bigint, b: Fraction): Fraction {
  if (b.n === 0n) return a;
  const common = gcd(a.d, b.d);
  const top = a.s * a.n * (b.d / common) + sign * b.s * b.n * (a.d / common);
  const rest = common === 1n ? 1n : gcd(top, common);
  return reduced(top / rest, (a.d / common) * (b.d / rest));
}

function product(a: Fraction, sign: bigint, numerator: bigint, denominator: bigint): Fraction {
  if (denominator === 0n) throw new RangeError("division by zero");
  if (a.n === 0n || numerator === 0n) return rationals.zero;
  const [first, second] = [gcd(a.n, denominator), gcd(numerator, a.d)];
  return reduced(a.s * sign * (a.n / first) * (numerator / second), (a.d / second) * (denominator / first));
}

export const rationals: Scalars<Fraction> = {
  zero: fraction(0n),
  one: fraction(1n),
  fromInteger: (value) => fraction(value),
  add: (a, b) => sum(a, 1n, b),
  sub: (a, b) => sum(a, -1n, b),
  mul: (a, b) => product(a, b.s, b.n, b.d),
  div: (a, b) => product(a, b.s, b.d, b.n),
  isZero: (a) => a.n === 0n,
};

/** The powers of ten that doubles hold exactly. */
export const TENS: Float64Array = Float64Array.from({ length: 23 }, (_, k) => Number(`1e${k}`));

/** Decimal text such as `-1.5e-9`, or a finite double's shortest decimal, as digits·10^exponent. */
function decimalParts(decimal: string | number): { digits: bigint; exponent: number } {
  const [mantissa, power = "0"] = String(decimal).toLowerCase().split("e");
  const [whole, part = ""] = mantissa.split(".");
  return { digits: BigInt(whole + part), exponent: Number(power) - part.length };
}

/** The exact value of the same. */
export function fromDecimal(decimal: string | number): Fraction {
  if (Number.isSafeInteger(decimal)) return fraction(BigInt(decimal));
  const { digits, exponent } = decimalParts(decimal);
  return exponent >= 0 ? fraction(digits * 10n ** BigInt(exponent)) : fraction(digits, 10n ** BigInt(-exponent));
}

const TABLED = 128;
const TWOS = Float64Array.from({ length: 2 * TABLED + 1 }, (_, k) => 2 ** (k - TABLED));

/** x·2^exponent, where 2^exponent alone may be out of range. */
export function timesPowerOfTwo(x: number, exponent: number): number {
  if (x === 0 || exponent === 0) return x;
  if (Math.abs(exponent) <= TABLED) return x * TWOS[exponent + TABLED];
  const third = Math.trunc(exponent / 3);
  return x * 2 ** third * 2 ** third * 2 ** (exponent - 2 * third);
}

/** The double nearest to value·2^exponent, however long the numerator and denominator are. */
export function toDouble(value: Fraction, exponent = 0): number {
  const [n, d] = [Number(value.n), Number(value.d)];
  if (n <= 2 ** 53 - 1 && d <= 2 ** 53 - 1) return timesPowerOfTwo((Number(value.s) * n) / d, exponent);
  const shift = 66 - bitLength(value.n) + bitLength(value.d);
  const top = shift > 0 ? value.n << BigInt(shift) : value.n;
  const bottom = shift < 0 ? value.d << BigInt(-shift) : value.d;
  const quotient = top / bottom;
  // A sticky last bit makes the one rounding to 53 bits the right one.
  const sticky = quotient * bottom === top ? quotient : quotient | 1n;
  return timesPowerOfTwo(Number(value.s * sticky), exponent - shift);
}

const shortest: Decimal = { top: 0, bottom: 0, exponent: 0, excess: 0 };

/** value·2^exponent − nearest, to the precision of a double, where a number means its shortest decimal. */
export function remainderOf(value: number | Fraction, exponent: number, nearest: number): number {
  if (nearest === 0 || Number.isSafeInteger(value)) return 0;
  if (typeof value === "number" && Math.abs(nearest) > 2 ** -900 && findDecimal(Math.abs(value), shortest))
    return nearest * shortest.excess;
  const decimal = typeof value === "number" ? decimalParts(value) : null;
  const [top, bottom] = decimal
    ? [decimal.digits * 10n ** BigInt(Math.max(decimal.exponent, 0)), 10n ** BigInt(Math.max(-decimal.exponent, 0))]
    : [(value as Fraction).s * (value as Fraction).n, (value as Fraction).d];
  // In this unit `nearest` is an integer, and the truncated quotient has sixty bits more than it.
  const unit = Math.floor(Math.log2(Math.abs(nearest))) - 116;
  const shift = BigInt(exponent - unit);
  const quotient = shift > 0n ? (top << shift) / bottom : top / (bottom << -shift);
  return timesPowerOfTwo(Number(quotient - BigInt(timesPowerOfTwo(nearest, -unit))), unit);
}
