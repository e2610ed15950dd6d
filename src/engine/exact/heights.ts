// Bounds on the integers in a model, from which the number of primes for a proof follows.

import { DecimalPair, type Gaussian } from "../../../exact/gaussian.js";
import { abs, lcm, log2 } from "../../../exact/integer.js";
import { widen } from "../../input/algebra/coefficient.js";
import { entryAt } from "../../input/paired.js";
import type { Coefficient, ConstantData, EntriesProblem, Problem } from "../../input/problem.js";
import { type Line, linesOf, once } from "../load/facts.js";

/** Gaussian rationals over one denominator. `im` is null when all are real. */
export interface IntegerVector {
  readonly re: readonly bigint[];
  readonly im: readonly bigint[] | null;
  readonly denominator: bigint;
}

export function clearDenominators(values: readonly Gaussian[], complex: boolean): IntegerVector {
  const denominator = values.reduce((common, { re, im }) => lcm(lcm(common, re.d), im.d), 1n);
  const part = (key: "re" | "im"): bigint[] => values.map(({ [key]: x }) => x.s * x.n * (denominator / x.d));
  return { re: part("re"), im: complex ? part("im") : null, denominator };
}

/** log₂ of a bound on the denominator and on the sum of the numerators' sizes. */
export function heightOf({ re, im, denominator }: IntegerVector): number {
  const sum = [...re, ...(im ?? [])].reduce((total, x) => total + abs(x), 0n);
  return log2(sum > denominator ? sum : denominator);
}

/** A bound on the height of polynomials once they share one denominator. */
export function commonHeight(polynomials: readonly IntegerVector[]): number {
  const common = log2(polynomials.map(({ denominator }) => denominator).reduce(lcm, 1n));
  const excess = polynomials.reduce((most, p) => Math.max(most, heightOf(p) - log2(p.denominator)), 0);
  return common + excess + Math.log2(polynomials.length + 1);
}

function height(values: readonly Coefficient[]): number {
  return heightOf(clearDenominators(values.filter((x) => x !== 0).map(widen), true));
}

/** Its entries that are not zero. */
function rowOf({ entries, columns }: ConstantData, i: number): Coefficient[] {
  const found: Coefficient[] = [];
  for (let k = i * columns; k < (i + 1) * columns; k++) if (entries[k] !== 0) found.push(entries[k]);
  return found;
}

function sumOver(count: number, term: (k: number) => number): number {
  let sum = 0;
  for (let k = 0; k < count; k++) sum += term(k);
  return sum;
}

/** A line times its denominators and its numbers' denominators holds integer polynomials of at most this height. */
function lineHeight({ numerators, denominators }: EntriesProblem, { entries, distinct }: Line): number {
  const cleared = distinct.map((k) => clearDenominators(denominators[k].map(widen), true));
  const scale = cleared.reduce((most, { denominator }) => Math.max(most, log2(denominator)), 0);
  return cleared.reduce((sum, p) => sum + heightOf(p), scale + height(entries.flatMap((k) => numerators[k])) + 1);
}

/**
 * H such that, up to constant factors on R's rows or columns, every minor of R is Δ/q for one q and integer polynomials
 * Δ and q whose coefficients add up to at most 2^H in size. A determinant is at most the product of its rows.
 */
export const minorHeight: (problem: Problem) => number = once((problem: Problem) => {
  if (problem.kind === "entries") return linesOf(problem).reduce((sum, line) => sum + lineHeight(problem, line), 0);
  if (problem.kind === "pencil")
    return sumOver(problem.rows, (i) => height([...rowOf(problem.M, i), ...rowOf(problem.N, i)]));
  const { A, B, C, D, E } = problem;
  const states = sumOver(A.rows, (i) => height([...rowOf(A, i), ...rowOf(B, i), ...(E ? rowOf(E, i) : [1])]));
  return states + sumOver(C.rows, (i) => height([...rowOf(C, i), ...rowOf(D, i)]));
});

/** A bound on the logarithmic height of any root of q. */
export function poleHeight(problem: Problem): number {
  if (problem.kind === "entries") return problem.denominators.reduce((most, p) => Math.max(most, height(p)), 0);
  return problem.kind === "system" && !problem.E ? height(Array.from(problem.A.entries)) : Infinity;
}

/** The denominator of digits/power in lowest terms, for a power of ten. */
function denominatorOf(digits: number, power: number): number {
  for (; digits % 2 === 0 && power % 2 === 0; digits /= 2) power /= 2;
  for (; digits % 5 === 0 && power % 5 === 0; digits /= 5) power /= 5;
  return power;
}

/** Whether the denominators on the diagonal of the first matrix alone show `minorHeight` to be above so many bits. */
export function isPlainlyHigher(problem: Problem, bits: number): boolean {
  if (problem.kind === "entries") return false;
  const data = problem.kind === "system" ? problem.A : problem.M;
  let power = 1;
  for (let k = 0; k < data.rows && k < data.columns && bits >= 0; k++) {
    const entry = entryAt(data, k * data.columns + k);
    const x = typeof entry === "number" ? entry : entry instanceof DecimalPair ? entry.x : 0;
    // Neighbours tend to have as many decimal places, so the power of ten is kept.
    let digits = Math.round(x * power);
    while (power < 1e15 && digits / power !== x) {
      power *= 10;
      digits = Math.round(x * power);
    }
    if (power < 1e15 && Number.isSafeInteger(digits)) bits -= Math.log2(denominatorOf(digits, power));
    else power = 1;
  }
  return bits < 0;
}
