import type { Scalars } from "../../../exact/scalars.js";
import * as arithmetic from "../../polynomial/arithmetic.js";
import { checkLimit } from "../limits.js";
import type { Coefficient, PolynomialData } from "../problem.js";
import type { Budget } from "./budget.js";
import * as scalar from "./coefficient.js";
import { surelyCoprime } from "./coprime.js";
import { Parametric } from "./parametric.js";

export const ONE: PolynomialData = [1];

/** Drops zero leading coefficients, in place. */
export function trim(p: Coefficient[]): PolynomialData {
  while (p.length > 0 && p[p.length - 1] === 0) p.pop();
  return p;
}

export function equal(p: PolynomialData, q: PolynomialData): boolean {
  return p === q || (p.length === q.length && p.every((c, k) => scalar.equal(c, q[k])));
}

/** Coefficients as a field whose arithmetic is paid from the budget. `steps` are those of the loop around it. */
function fieldOf(budget: Budget, steps: number): Scalars<Coefficient> {
  budget.spend(2 + steps / 8);
  return {
    zero: 0,
    one: 1,
    fromInteger: Number,
    add: (a, b) => scalar.add(a, b, budget),
    sub: (a, b) => scalar.add(a, scalar.negate(b), budget),
    mul: (a, b) => scalar.multiply(a, b, budget),
    div: (a, b) => scalar.divide(a, b, budget),
    isZero: (a) => a === 0,
  };
}

export function add(p: PolynomialData, q: PolynomialData, budget: Budget): PolynomialData {
  return trim(arithmetic.add(fieldOf(budget, Math.max(p.length, q.length)), p, q));
}

export function multiply(p: PolynomialData, q: PolynomialData, budget: Budget): PolynomialData {
  if (p === ONE || q === ONE) return p === ONE ? q : p;
  checkLimit("degree", p.length + q.length - 2);
  return arithmetic.multiply(fieldOf(budget, p.length * q.length), p, q);
}

export function derivative(p: PolynomialData, budget: Budget): PolynomialData {
  return arithmetic.derivative(fieldOf(budget, p.length), p);
}

export function power(p: PolynomialData, exponent: number, budget: Budget): PolynomialData {
  if (exponent === 0 || p === ONE) return ONE;
  if (exponent === 1) return p;
  const half = power(p, Math.floor(exponent / 2), budget);
  const square = multiply(half, half, budget);
  return exponent % 2 === 0 ? square : multiply(square, p, budget);
}

export function over(p: PolynomialData, divisor: Coefficient, budget: Budget): PolynomialData {
  return arithmetic.over(fieldOf(budget, p.length), p, divisor);
}

/** The quotient and remainder of p by a monic q. */
export function divide(p: PolynomialData, q: PolynomialData, budget: Budget): [PolynomialData, PolynomialData] {
  if (q.length === 1) return [p, []];
  const { quotient, remainder } = arithmetic.divide(
    fieldOf(budget, Math.max(p.length - q.length + 1, 1) * q.length),
    p,
    q,
  );
  return [quotient, trim(remainder)];
}

/** The monic greatest common divisor of two nonzero polynomials. */
export function gcd(p: PolynomialData, q: PolynomialData, budget: Budget): PolynomialData {
  if (p.length === 1 || q.length === 1 || surelyCoprime(p, q, budget)) return ONE;
  let [a, b] = p.length < q.length ? [q, p] : [p, q];
  const first = b[b.length - 1];
  while (b.length > 0) {
    const lead = b[b.length - 1];
    const monic = lead instanceof Parametric ? multiply([lead.reciprocal()], b, budget) : over(b, lead, budget);
    [a, b] = [monic, divide(a, monic, budget)[1]];
  }
  // With parameters, a monic factor has poles only where its multiple loses its degree, whatever the remainders do.
  if (a.length > 1 && first instanceof Parametric) first.noteDivisor();
  return a;
}
