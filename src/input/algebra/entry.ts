import { McMillanError } from "../../errors.js";
import { checkLimit } from "../limits.js";
import type { Coefficient, PolynomialData } from "../problem.js";
import type { Budget } from "./budget.js";
import * as scalar from "./coefficient.js";
import { Parametric } from "./parametric.js";
import * as polynomial from "./polynomial.js";

const { ONE } = polynomial;

/** num / den, not both constant. A constant denominator is always `ONE`. */
export interface Ratio {
  readonly num: PolynomialData;
  readonly den: PolynomialData;
}

/** A rational function. Constants stay bare, so that constant matrices cost nothing extra. */
export type Entry = Coefficient | Ratio;

export const VARIABLE: Ratio = { num: [0, 1], den: ONE };

export function isRatio(a: Entry): a is Ratio {
  return typeof a !== "number" && "num" in a;
}

export function asRatio(a: Entry): Ratio {
  return isRatio(a) ? a : { num: a === 0 ? [] : [a], den: ONE };
}

export function zeroDenominator(): McMillanError {
  return new McMillanError("zero-denominator", "the denominator is zero");
}

export function ratio(num: PolynomialData, den: PolynomialData, budget: Budget): Entry {
  if (den.length === 0) throw zeroDenominator();
  const lead = den[den.length - 1];
  if (lead instanceof Parametric) lead.noteDivisor();
  if (num.length === 0) return 0;
  budget.spend(8);
  if (den.length > 1) return { num, den };
  const top = den[0] === 1 ? num : polynomial.over(num, den[0], budget);
  return top.length === 1 ? top[0] : { num: top, den: ONE };
}

export function fromPolynomial(p: PolynomialData, budget: Budget): Entry {
  return ratio(p, ONE, budget);
}

/** p and q without their common factor, and that factor. */
export function cancel(p: PolynomialData, q: PolynomialData, budget: Budget): PolynomialData[] {
  if (p.length === 0) return [p, ONE, q];
  if (p.length > 1 && polynomial.equal(p, q)) return [ONE, ONE, p];
  const common = polynomial.gcd(p, q, budget);
  return [polynomial.divide(p, common, budget)[0], polynomial.divide(q, common, budget)[0], common];
}

export function negate(a: Entry, budget: Budget): Entry {
  if (typeof a === "number") return 0 - a;
  return isRatio(a) ? { num: polynomial.multiply([-1], a.num, budget), den: a.den } : scalar.multiply(a, -1, budget);
}

/** The sum over the least common denominator (Henrici). */
export function add(a: Entry, b: Entry, budget: Budget): Entry {
  if (!isRatio(a) && !isRatio(b)) return scalar.add(a, b, budget);
  if (a === 0 || b === 0) return a === 0 ? b : a;
  const [x, y] = [asRatio(a), asRatio(b)];
  if (x.den === ONE && y.den === ONE) return ratio(polynomial.add(x.num, y.num, budget), ONE, budget);
  const times = (p: PolynomialData, q: PolynomialData): PolynomialData => polynomial.multiply(p, q, budget);
  const [left, right, common] = cancel(x.den, y.den, budget);
  const [num, rest] = cancel(polynomial.add(times(x.num, right), times(y.num, left), budget), common, budget);
  return ratio(num, times(times(left, right), rest), budget);
}

export function subtract(a: Entry, b: Entry, budget: Budget): Entry {
  return add(a, negate(b, budget), budget);
}

function product(x: Ratio, y: Ratio, budget: Budget): Entry {
  const [a, d] = cancel(x.num, y.den, budget);
  const [c, b] = cancel(y.num, x.den, budget);
  return ratio(polynomial.multiply(a, c, budget), polynomial.multiply(b, d, budget), budget);
}

export function multiply(a: Entry, b: Entry, budget: Budget): Entry {
  if (!isRatio(a) && !isRatio(b)) return scalar.multiply(a, b, budget);
  return a === 0 || b === 0 ? 0 : product(asRatio(a), asRatio(b), budget);
}

/** a / b. With `asWritten`, a quotient of two polynomials keeps their common factors. */
export function divide(a: Entry, b: Entry, budget: Budget, asWritten = true): Entry {
  if (b === 0) throw zeroDenominator();
  if (!isRatio(a) && !isRatio(b)) return scalar.divide(a, b, budget);
  const [x, y] = [asRatio(a), asRatio(b)];
  if (asWritten && x.den === ONE && y.den === ONE) return ratio(x.num, y.num, budget);
  return product(x, { num: y.den, den: y.num }, budget);
}

export function lowestTerms(a: Entry, budget: Budget): Entry {
  return isRatio(a) ? divide(fromPolynomial(a.num, budget), fromPolynomial(a.den, budget), budget, false) : a;
}

export function power(a: Entry, exponent: number, budget: Budget): Entry {
  if (exponent < 0) return divide(1, power(a, -exponent, budget), budget);
  const { num, den } = asRatio(a);
  if (isRatio(a)) checkLimit("degree", (Math.max(num.length, den.length) - 1) * exponent);
  else checkLimit("digits", scalar.digitsOf(a) * exponent);
  if (a === VARIABLE && exponent > 0) {
    budget.spend(exponent / 8);
    const monomial = new Array<Coefficient>(exponent + 1).fill(0);
    monomial[exponent] = 1;
    return { num: monomial, den: ONE };
  }
  return ratio(polynomial.power(num, exponent, budget), polynomial.power(den, exponent, budget), budget);
}
