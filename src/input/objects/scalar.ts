import Fraction from "fraction.js";
import { DecimalPair, gaussian } from "../../../exact/gaussian.js";
import { fraction } from "../../../exact/rational.js";
import { McMillanError } from "../../errors.js";
import { fromParts, isComplex, narrow } from "../algebra/coefficient.js";
import { type Entry, isRatio, zeroDenominator } from "../algebra/entry.js";
import { Parametric } from "../algebra/parametric.js";
import { isDecimal, readDecimal } from "../decimal.js";
import type { Scope } from "../evaluate/scope.js";
import { checkLimit } from "../limits.js";
import { notFinite, quoted } from "../messages.js";
import type { Coefficient } from "../problem.js";

export type Fields = Readonly<Record<string, unknown>>;

export function isObject(value: unknown): value is Fields {
  return typeof value === "object" && value !== null;
}

/** An array or a typed array. */
export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

export function describe(value: unknown): string {
  if (value === undefined) return "nothing";
  if (typeof value === "string") return `the text ${quoted(value)}`;
  if (isObject(value)) return isList(value) ? "an array" : "an object";
  return value === null || typeof value === "boolean" ? String(value) : `a ${typeof value}`;
}

function fromIntegers(numerator: bigint, denominator: bigint): Coefficient {
  if (denominator === 0n) throw zeroDenominator();
  const value = fraction(numerator, denominator);
  return value.d === 1n && value.n <= Number.MAX_SAFE_INTEGER ? Number(value.s * value.n) : gaussian(value);
}

const isInteger = (value: unknown): value is number | bigint =>
  typeof value === "bigint" || Number.isSafeInteger(value);

// Fraction and Big are known by their fields, since they may come from another copy or version of their package.
function fromObject(value: Fields, scope: Scope): Coefficient | undefined {
  // Ours are in lowest terms already.
  if (value instanceof Fraction && value.d > 1n && value.n > 0n) return gaussian(value);
  const { s, n, d, c, e } = value;
  if (isInteger(s) && isInteger(n) && isInteger(d)) return fromIntegers(BigInt(s) * BigInt(n), BigInt(d));
  if (!Array.isArray(c) || !isInteger(e) || (s !== 1 && s !== -1)) return undefined;
  checkLimit("digits", c.length);
  const digits = c.join("");
  // BigNumber and Decimal have the same fields, with several digits in each element.
  if (digits.length !== c.length || !/^\d+$/.test(digits) || "_isBigNumber" in value) return undefined;
  const zeros = Number(e) + 1 - c.length;
  // As Big prints itself: integers below 1e21 in full.
  const text = `${s < 0 ? "-" : ""}${digits}${zeros >= 0 && e < 21 ? "0".repeat(zeros) : `e${zeros}`}`;
  return readDecimal(text, 0, text.length, scope.tally);
}

function readPart(value: unknown, scope: Scope): Coefficient {
  const part = isObject(value) && "re" in value ? undefined : readScalar(value, scope);
  if (part === undefined || isComplex(part)) throw new McMillanError("model", "re and im must be real");
  return part;
}

/** A scalar, or a rational function as text. Errors carry no entry: the caller adds it, so that success costs none. */
export function readEntry(value: unknown, scope: Scope): Entry {
  if (typeof value === "number") {
    if (!Number.isFinite(value)) throw notFinite(value);
    scope.tally.noteNumber(value);
    return value + 0;
  }
  if (value instanceof Parametric) return value;
  if (typeof value === "bigint") return fromIntegers(value, 1n);
  if (typeof value === "string") {
    if (isDecimal(value)) return readDecimal(value, 0, value.length, scope.tally);
    const entry = scope.readText(value, scope);
    return isRatio(entry)
      ? { num: entry.num.map(narrow), den: entry.den.length > 1 ? entry.den.map(narrow) : entry.den }
      : narrow(entry);
  }
  if (isObject(value) && "re" in value && "im" in value) {
    const [re, im] = [readPart(value.re, scope), readPart(value.im, scope)];
    if (im === 0) return re;
    return typeof re === "number" && typeof im === "number" ? new DecimalPair(re, im) : fromParts(re, im);
  }
  const found = isObject(value) ? fromObject(value, scope) : undefined;
  if (found !== undefined) return found;
  throw new McMillanError(
    "model",
    `expected a number, a Fraction, a Big, {re, im} or text, but found ${describe(value)}`,
  );
}

export function readScalar(value: unknown, scope: Scope): Coefficient {
  const entry = readEntry(value, scope);
  if (isRatio(entry)) throw new McMillanError("model", `expected a constant, but found ${describe(value)}`);
  return entry;
}
