// What the evaluator asks of numbers beyond sums and products: their size, their order and their roots.

import { gaussian } from "../../../exact/gaussian.js";
import { fraction, rationals, toDouble } from "../../../exact/rational.js";
import { McMillanError } from "../../errors.js";
import { IMAGINARY_UNIT, isComplex, narrow, widen } from "../algebra/coefficient.js";
import * as entry from "../algebra/entry.js";
import { Parametric } from "../algebra/parametric.js";
import type { Coefficient } from "../problem.js";
import type { Scope } from "./scope.js";
import { lacksValue, USUAL_VARIABLE } from "./trace.js";
import { deadTime, isEntry, isKind, type Value } from "./value.js";

type Entry = entry.Entry;

export function toConstant(value: Entry, use: string): Coefficient {
  if (entry.isRatio(value)) throw new McMillanError("not-rational", `${use} of the variable is not rational`);
  return value;
}

/** A real constant as a double. */
export function toReal(value: Entry, use: string): number {
  const constant = toConstant(value, use);
  if (isComplex(constant)) throw new McMillanError("syntax", `${use} needs a real number`);
  return typeof constant === "number" ? constant : toDouble(constant.re);
}

/** Refuses a name without a value that has so far been taken for the variable. */
export function checkVariable({ tally: { variable } }: Scope): void {
  if (variable !== undefined && !USUAL_VARIABLE.test(variable)) throw lacksValue(variable, `${variable} has no value`);
}

/** Whether a double holds this value without error. */
export function isBinary(value: Entry): boolean {
  return typeof value === "number" && Number.isSafeInteger(value * 1024);
}

/** Refuses a decision that is so close that the script's own doubles may take it the other way. */
function checkMargin(x: number, y: number, { tally }: Scope): void {
  if (tally.drifts && Math.abs(x - y) <= 1e-11 * Math.max(Math.abs(x), Math.abs(y), Number(x === y)))
    throw new McMillanError("ambiguous", "this is ambiguous, as it depends on how floating point rounds");
}

/** The sign of a − b. */
export function compare(a: Entry, b: Entry, scope: Scope): number {
  checkMargin(toReal(a, "a comparison"), toReal(b, "a comparison"), scope);
  return Math.sign(toReal(entry.subtract(a, b, scope.budget), "a comparison"));
}

/** The largest integer that is not above x. */
export function floor(x: Entry, scope: Scope): Coefficient {
  const size = toReal(x, "rounding");
  checkMargin(size, Math.round(size), scope);
  if (typeof x === "number") return Math.floor(x) + 0;
  const { s, n, d } = widen(x as Coefficient).re;
  return narrow(gaussian(fraction(s < 0n ? -((n + d - 1n) / d) : n / d)));
}

export function truncate(x: Entry, scope: Scope): Entry {
  const { budget } = scope;
  return toReal(x, "rounding") < 0 ? entry.negate(floor(entry.negate(x, budget), scope), budget) : floor(x, scope);
}

/** a − b·round(a/b) */
export function remainder(a: Entry, b: Entry, round: typeof truncate, scope: Scope): Entry {
  const { budget } = scope;
  scope.tally.drifts ||= !isBinary(a) || !isBinary(b);
  return entry.subtract(a, entry.multiply(b, round(entry.divide(a, b, budget), scope), budget), budget);
}

export function parts(value: Entry): [re: Coefficient, im: Coefficient] {
  const { re, im } = widen(toConstant(value, "a real or imaginary part"));
  return [narrow(gaussian(re, rationals.zero)), narrow(gaussian(im, rationals.zero))];
}

/** A complex number from the doubles of a numerical function. */
export function inexactComplex(re: number, im: number, scope: Scope): Entry {
  const { budget } = scope;
  return entry.add(scope.inexact(re), entry.multiply(scope.inexact(im), IMAGINARY_UNIT, budget), budget);
}

/** base^exponent for an exponent that is no integer: exact where the root is a short decimal's, else rounded. */
function fractionalPower(base: Entry, exponent: Coefficient, scope: Scope): Entry {
  const use = "a power with a fractional exponent";
  const [x, y] = [toReal(base, use), toReal(exponent, use)];
  if (x < 0 && y === 0.5) {
    return entry.multiply(fractionalPower(entry.negate(base, scope.budget), y, scope), IMAGINARY_UNIT, scope.budget);
  }
  if (x < 0) throw new McMillanError("ambiguous", "a fractional power of a negative number is ambiguous");
  const result = y === 0.5 ? Math.sqrt(x) : x ** y;
  const { s, n, d } = widen(exponent).re;
  scope.budget.spend(30);
  if (Number.isFinite(result) && result > 0 && n <= 12n && d <= 12n) {
    const short = Number(result.toPrecision(12));
    const [left, right] = [entry.power(short, Number(d), scope.budget), entry.power(base, Number(s * n), scope.budget)];
    if (entry.subtract(left, right, scope.budget) === 0) return short;
  }
  if (result === 0 && base !== 0) throw new McMillanError("limit", "this power is too small for floating point");
  return base === 0 && y > 0 ? 0 : scope.inexact(result);
}

/** The exponent as an integer, or null. */
export function wholeExponent(exponent: Entry): number | null {
  if (entry.isRatio(exponent)) return null;
  const value = narrow(exponent);
  const whole = typeof value === "number" ? Number.isInteger(value) : !isComplex(value) && value.re.d === 1n;
  if (!whole) return null;
  if (Number.isSafeInteger(value)) return value as number;
  throw new McMillanError("limit", "this exponent is past the limits on degree and digits");
}

export function power(base: Entry, exponent: Entry, scope: Scope): Entry {
  if (entry.isRatio(exponent)) {
    checkVariable(scope);
    throw deadTime();
  }
  const whole = wholeExponent(exponent);
  return whole === null ? fractionalPower(base, exponent, scope) : entry.power(base, whole, scope.budget);
}

/** A rational function at a point, which may itself be a rational function. */
export function substitute(value: Entry, point: Entry, { budget }: Scope): Entry {
  if (!entry.isRatio(value)) return value;
  const horner = (p: readonly Coefficient[]): Entry =>
    p.reduceRight<Entry>((sum, c) => entry.add(entry.multiply(sum, point, budget), c, budget), 0);
  return entry.divide(horner(value.num), horner(value.den), budget, false);
}

/** Refuses what integers of 64 bits cannot hold. */
export function checkIntegers(value: Value, { tally }: Scope): void {
  const entries = tally.floating ? [] : isKind(value, "matrix") ? value.entries : isEntry(value) ? [value] : [];
  const isReal = (x: Entry): boolean => !entry.isRatio(x) && !(x instanceof Parametric) && !isComplex(x);
  if (!entries.some((x: Entry) => isReal(x) && Math.abs(toReal(x, "")) >= 2 ** 63)) return;
  throw new McMillanError("ambiguous", "this is ambiguous, as it overflows the integers; write a decimal point");
}
