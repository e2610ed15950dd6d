import { log2 } from "../integer.js";
import { zeroPartTest } from "./axes.js";
import { logModulus } from "./dyadic.js";
import { type Disc, isolate } from "./isolate.js";
import { coefficient, type IntegerPolynomial, logCoefficients, separationBits, trimmed } from "./polynomial.js";
import { nearAxis, type Part, type Refine, refiner, splitByConjugation } from "./refine.js";
import { decimalText, nearestDouble } from "./rounding.js";

export type { IntegerPolynomial };

export interface ProvedRoot {
  readonly re: number;
  readonly im: number;
  readonly precise?: { readonly re: string; readonly im: string };
}

export interface RootOptions {
  /** Also give each part as decimal text, right to this many significant digits. */
  readonly digits?: number;
  /** Called often, with a share that never falls. It may throw to cancel. */
  readonly onProgress?: (share: number) => void;
}

const GUARD_DIGITS = 2;
/** A part that is still undecided between two doubles at this many bits is taken to be halfway. */
const TIE_BITS = 256;

/** One part of a root, as a double and as mantissa·2^exponent. */
interface Coordinate {
  readonly double: number;
  readonly mantissa: bigint;
  readonly exponent: number;
}

const ZERO: Coordinate = { double: 0, mantissa: 0n, exponent: 0 };

function negated({ double, mantissa, exponent }: Coordinate): Coordinate {
  return { double: 0 - double, mantissa: -mantissa, exponent };
}

/** numerator / denominator to `bits` bits, the denominator being positive. A sticky last bit settles the rounding. */
function ratio(numerator: bigint, denominator: bigint, bits: number): Coordinate {
  if (numerator <= 0n) return numerator === 0n ? ZERO : negated(ratio(-numerator, denominator, bits));
  const shift = Math.max(bits + 4 + Math.ceil(log2(denominator) - log2(numerator)), 0);
  const top = numerator << BigInt(shift);
  const quotient = top / denominator;
  const mantissa = quotient * denominator === top ? quotient : quotient | 1n;
  return { double: nearestDouble(mantissa, -shift), mantissa, exponent: -shift };
}

function linearRoot(p: IntegerPolynomial, bits: number): [Coordinate, Coordinate] {
  const [b, a] = [coefficient(p, 0), coefficient(p, 1)];
  const square = a.re * a.re + a.im * a.im;
  return [ratio(-b.re * a.re - b.im * a.im, square, bits), ratio(b.re * a.im - b.im * a.re, square, bits)];
}

/** The part, if the disc is small enough to fix `bits` of its bits and the double nearest to it. */
function readPart(disc: Disc, part: Part, bits: number): Coordinate | null {
  const { exponent, [part]: mantissa } = disc.centre;
  const known = log2(mantissa) + exponent - disc.radius;
  if (known < bits) return null;
  const margin = 1n << BigInt(Math.max(Math.ceil(disc.radius) - exponent, 0));
  const double = nearestDouble(mantissa - margin, exponent);
  if (double === nearestDouble(mantissa + margin, exponent)) return { double, mantissa, exponent };
  if (known < TIE_BITS) return null;
  const shift = Math.floor(log2(mantissa)) - 64;
  const halfway = ((mantissa >> BigInt(shift - 1)) + 1n) >> 1n;
  return { double: nearestDouble(halfway, exponent + shift), mantissa, exponent };
}

/** Refines a disc until a part that is not zero can be read from it; returns the part and the smaller disc. */
function resolvePart(start: Disc, part: Part, bits: number, refine: Refine, limit: () => number): [Coordinate, Disc] {
  for (let disc = start; ; ) {
    const coordinate = readPart(disc, part, bits);
    if (coordinate) return [coordinate, disc];
    let target = Math.min(log2(disc.centre[part]) + disc.centre.exponent - bits - 16, disc.radius - 32);
    if (nearAxis(disc, part)) {
      // Not even the size of the part is known yet: double the precision.
      if (disc.radius < -limit()) throw new RangeError("a root could not be told from an axis");
      target = disc.radius - Math.max(logModulus(disc.centre) - disc.radius, 64);
    }
    disc = refine(disc, target);
  }
}

/** The roots of p, of degree two or more and with p(0) ≠ 0. */
function nonzeroRoots(p: IntegerPolynomial, bits: number, report: (share: number) => void): [Coordinate, Coordinate][] {
  const discs = isolate(p, (share) => report(share / 2));
  const { real, upper } = p.im ? { real: [], upper: discs } : splitByConjugation(discs);
  const found: [Coordinate, Coordinate][] = [];
  const tick = (): void => report(0.5 + found.length / (2 * discs.length));
  const refine = refiner(p, tick);
  const isZero = zeroPartTest(p, tick);
  const limit = (): number => separationBits(logCoefficients(p));
  for (const disc of real) found.push([resolvePart(disc, "re", bits, refine, limit)[0], ZERO]);
  for (const disc of upper) {
    const [re, smaller] = isZero(disc, "re") ? [ZERO, disc] : resolvePart(disc, "re", bits, refine, limit);
    const [im] = isZero(smaller, "im") ? [ZERO] : resolvePart(smaller, "im", bits, refine, limit);
    found.push([re, im]);
    if (!p.im) found.push([re, negated(im)]);
  }
  return found;
}

/** p with parts of one length, no zero leading coefficient, and a null `im` if it is real. */
function normalized(p: IntegerPolynomial): IntegerPolynomial {
  const [re, im] = [trimmed(p.re), trimmed(p.im ?? [])];
  if (im.length === 0) return { re, im: null };
  while (re.length < im.length) re.push(0n);
  while (im.length < re.length) im.push(0n);
  return { re, im };
}

/**
 * Every root of a square-free polynomial, in ascending order of `re` and then `im`.
 *
 * Each root is enclosed in a disc of its own by Gerschgorin's theorem (`isolate`), which Newton's method then
 * shrinks with a bound at each step (`refiner`); both count every rounding error. A part is zero only when
 * that is proved exactly (`splitByConjugation`, `zeroPartTest`). Any other part, however small beside the
 * modulus, is refined until all of its interval rounds to one double, so it is correctly rounded, except that
 * one within 2^-250 of halfway between two doubles counts as halfway. Each part of `precise` has a relative
 * error below 10^-digits. For a real polynomial the non-real roots come in exactly conjugate pairs.
 *
 * @throws RangeError for the zero polynomial, and when the separation bound is passed, as by a multiple root.
 */
export function roots(p: IntegerPolynomial, options: RootOptions = {}): ProvedRoot[] {
  const { digits, onProgress = () => {} } = options;
  if (digits !== undefined && !(Number.isInteger(digits) && digits > 0)) {
    throw new RangeError("digits must be a positive integer");
  }
  const whole = normalized(p);
  const zeros = whole.re.findIndex((c, k) => c !== 0n || (whole.im !== null && whole.im[k] !== 0n));
  if (zeros < 0) throw new RangeError("every number is a root of the zero polynomial");
  if (zeros > 1) throw new RangeError("the polynomial has a multiple root");
  const rest = zeros === 0 ? whole : { re: whole.re.slice(1), im: whole.im?.slice(1) ?? null };

  // The extra bits let a root with a short decimal expansion come out as exactly that.
  const shown = digits === undefined ? 0 : digits + GUARD_DIGITS;
  const bits = Math.max(Math.ceil(shown * Math.log2(10)) + 8, 56);
  const degree = rest.re.length - 1;
  const found = degree > 1 ? nonzeroRoots(rest, bits, onProgress) : degree === 1 ? [linearRoot(rest, bits)] : [];
  if (zeros === 1) found.push([ZERO, ZERO]);

  const text = (part: Coordinate): string => decimalText(part.mantissa, part.exponent, shown);
  const present = ([re, im]: [Coordinate, Coordinate]): ProvedRoot =>
    digits === undefined
      ? { re: re.double, im: im.double }
      : { re: re.double, im: im.double, precise: { re: text(re), im: text(im) } };
  return found.map(present).sort((a, b) => a.re - b.re || a.im - b.im || 0);
}
