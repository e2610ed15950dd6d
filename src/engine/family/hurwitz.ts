// The test of Routh and Hurwitz, for a polynomial whose coefficients are integer polynomials in one real parameter.
import { abs, bitLength } from "../../../exact/integer.js";
import { trimmed } from "../../../exact/roots/polynomial.js";
import type { Scalars } from "../../field/field.js";
import { add, addMultiple, multiply } from "../../polynomial/arithmetic.js";
import type { ExactFactor } from "./polynomials.js";

/** `[i][j]` multiplies sⁱ·kʲ. All rows have one length. */
export type Bivariate = readonly (readonly bigint[])[];

const integers: Scalars<bigint> = {
  zero: 0n,
  one: 1n,
  fromInteger: (value) => value,
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  isZero: (a) => a === 0n,
};

function square(p: Bivariate): bigint[][] {
  const result = Array.from({ length: 2 * p.length - 1 }, (): bigint[] => []);
  for (const [i, a] of p.entries())
    for (const [j, b] of p.entries()) result[i + j] = add(integers, result[i + j], multiply(integers, a, b));
  return result;
}

/** A complex factor is multiplied by its conjugate, whose roots for a real k are mirrored in the real axis. */
export function realPolynomial({ coefficients }: ExactFactor): Bivariate {
  const length = 1 + Math.max(...coefficients.flat().map(({ exponents }) => exponents[0]));
  const [re, im] = (["re", "im"] as const).map((part) =>
    coefficients.map((terms) => {
      const row = new Array<bigint>(length).fill(0n);
      for (const term of terms) row[term.exponents[0]] = term[part];
      return row;
    }),
  );
  if (im.flat().every((c) => c === 0n)) return re;
  const squared = square(im);
  return square(re).map((row, i) => add(integers, row, squared[i]));
}

/** (1 − s)ⁿ·p((1 + s)/(1 − s)), which takes roots inside the unit circle to the left half-plane. */
export function bilinear(p: Bivariate): Bivariate {
  const columns = p[0].map((_, j) => {
    let [sum, power]: bigint[][] = [[], [1n]];
    for (const row of p.toReversed()) {
      sum = addMultiple(integers, multiply(integers, sum, [1n, 1n]), row[j], power);
      power = multiply(integers, power, [1n, -1n]);
    }
    return sum;
  });
  return p.map((_, i) => columns.map((column) => column[i]));
}

/** The Hurwitz determinants H₁ … Hₙ₋₁, by Routh's array without fractions. They end early with one that is zero. */
function* determinants(ascending: readonly bigint[]): Generator<bigint> {
  let [above, row] = [0, 1].map((parity) => ascending.toReversed().filter((_, k) => k % 2 === parity));
  let divisors = [1n, 1n];
  for (let order = 1; order < ascending.length - 1; order++) {
    const [pivot] = row;
    yield pivot;
    if (pivot === 0n) return;
    [above, row] = [row, above.slice(1).map((x, j) => (pivot * x - above[0] * (row[j + 1] ?? 0n)) / divisors[0])];
    divisors = [divisors[1], pivot];
  }
}

/** The coefficients at k = top/bottom, all times one positive number. */
function at(p: Bivariate, top: bigint, bottom: bigint): bigint[] {
  return p.map((row) => row.reduceRight((sum, c, j) => sum * top + c * bottom ** BigInt(row.length - 1 - j), 0n));
}

/** Whether p has its full degree and all its roots in the open left half-plane at k = top/bottom. */
export function isHurwitz(p: Bivariate, top: bigint, bottom: bigint): boolean {
  const values = at(p, top, bottom);
  const positive = values[0] < 0n ? values.map((c) => -c) : values;
  if (positive.some((c) => c <= 0n)) return false;
  for (const determinant of determinants(positive)) if (determinant <= 0n) return false;
  return true;
}

/** Bounds on the degree in k of a Hurwitz determinant, and on the bits of its coefficients. */
export function determinantSize(p: Bivariate): { degree: number; bits: number } {
  const norm = p.flat().reduce((sum, c) => sum + abs(c), 0n);
  return { degree: (p.length - 2) * (p[0].length - 1), bits: (p.length - 1) * bitLength(norm) };
}

/** The integer polynomial with these values. Its divided differences at whole points are whole. */
function throughPoints(points: readonly bigint[], values: readonly bigint[]): bigint[] {
  const differences = [...values];
  for (let order = 1; order < points.length; order++)
    for (let k = points.length - 1; k >= order; k--)
      differences[k] = (differences[k] - differences[k - 1]) / (points[k] - points[k - order]);
  return differences.reduceRight<bigint[]>(
    (sum, c, k) => add(integers, multiply(integers, sum, [-points[k], 1n]), [c]),
    [],
  );
}

/** Hₙ₋₁ as a polynomial in k, from its values. It is empty if it, or an earlier determinant, is zero for every k. */
function lastDeterminant(p: Bivariate, tick: () => void): bigint[] {
  const { degree } = determinantSize(p);
  const [points, values]: bigint[][] = [[], []];
  const zerosOfEach = p.map(() => 0);
  for (let k = 1n; points.length <= degree; k = k > 0n ? -k : 1n - k) {
    tick();
    const all = [1n, ...determinants(at(p, k, 1n))];
    const order = all.length - 1;
    if (all[order] !== 0n) {
      points.push(k);
      values.push(all[order]);
    } else if (++zerosOfEach[order] > degree) return [];
  }
  return throughPoints(points, values);
}

/**
 * Polynomials in k, one of which is zero wherever a root enters or leaves the left half-plane: the first and the last
 * coefficient, and Hₙ₋₁, which has the factors sᵢ + sⱼ (Orlando). Null if p is stable for no k.
 */
export function crossings(p: Bivariate, tick: () => void): bigint[][] | null {
  const all = [p[0], p[p.length - 1], lastDeterminant(p, tick)].map(trimmed);
  return all.some(({ length }) => length === 0) ? null : all;
}
