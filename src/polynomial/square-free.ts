import type { Context } from "../field/decisions.js";
import { derivative, divide, gcd, type Polynomial, subtract, trim } from "./arithmetic.js";

export interface Power<T> {
  readonly factor: Polynomial<T>;
  readonly multiplicity: number;
}

/** A gcd whose degree is recorded as the rank it is: that of b as a multiplier modulo a. Exact fields only. */
export function commonDivisor<T>(context: Context<T>, a: Polynomial<T>, b: Polynomial<T>): Polynomial<T> {
  const divisor = gcd(context.field, a, b);
  const size = a.length - 1;
  const question = {
    phase: context.phase,
    step: "repeated root",
    index: 0,
    rows: size,
    columns: size,
    norm: 0,
  } as const;
  context.decisions.decide(question, { rank: a.length - divisor.length });
  return divisor;
}

/** A monic polynomial as ∏ factor^multiplicity, with square-free, coprime, monic factors (Yun, 1976). */
export function squareFreeParts<T>(context: Context<T>, a: Polynomial<T>): Power<T>[] {
  const { field } = context;
  const parts: Power<T>[] = [];
  let rest = a;
  let slope: Polynomial<T> = derivative(field, a);
  for (let multiplicity = 0; rest.length > 1; multiplicity++) {
    const factor = commonDivisor(context, rest, slope);
    if (multiplicity === 0 && factor.length === 1) return [{ factor: a, multiplicity: 1 }];
    if (multiplicity > 0 && factor.length > 1) parts.push({ factor, multiplicity });
    rest = divide(field, rest, factor).quotient;
    slope = trim(field, subtract(field, divide(field, slope, factor).quotient, derivative(field, rest)));
  }
  return parts;
}
