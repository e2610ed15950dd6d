// What can be read off a model without any arithmetic.
import { DecimalPair, gaussians } from "../../../exact/gaussian.js";
import { log2 } from "../../../exact/integer.js";
import { timesPowerOfTwo, toDouble } from "../../../exact/rational.js";
import { type Complex, modulus } from "../../../float/complex.js";
import { hashDoubles } from "../../../kernels/hash.js";
import { widen } from "../../input/algebra/coefficient.js";
import { entryAt, PairedData } from "../../input/paired.js";
import type { Coefficient, ConstantData, EntriesProblem, PolynomialData, Problem } from "../../input/problem.js";
import { sum } from "../counts.js";

/** Remembers a fact for as long as its model lives, since every prime asks for it again. */
export function once<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const known = new WeakMap<K, V>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as V;
  };
}

export function matricesOf(problem: Problem): ConstantData[] {
  if (problem.kind === "entries") return [];
  if (problem.kind === "pencil") return [problem.M, problem.N];
  return [problem.A, problem.B, problem.C, problem.D, ...(problem.E ? [problem.E] : [])];
}

/** The same model, but without an E that is the identity, so that it takes the same path as one given without. */
export function withoutIdentity(problem: Problem): Problem {
  if (problem.kind !== "system" || !problem.E) return problem;
  const { E } = problem;
  for (let k = 0; k < E.rows ** 2; k++) if (entryAt(E, k) !== Number(k % (E.rows + 1) === 0)) return problem;
  return { ...problem, E: null };
}

export const isPolynomial: (problem: Problem) => boolean = once(
  (problem: Problem) => problem.kind === "entries" && problem.denominators.every((p) => p.length === 1),
);

/** Of a polynomial matrix: the largest degree in each row, and in each column. */
export const lineDegrees: (problem: EntriesProblem) => readonly [rows: number[], columns: number[]] = once(
  ({ rows, columns, numerators }: EntriesProblem) => {
    const [ofRow, ofColumn] = [rows, columns].map((length) => new Array<number>(length).fill(0));
    for (let i = 0; i < rows; i++) {
      for (let j = 0; j < columns; j++) {
        const degree = numerators[i * columns + j].length - 1;
        ofRow[i] = Math.max(ofRow[i], degree);
        ofColumn[j] = Math.max(ofColumn[j], degree);
      }
    }
    return [ofRow, ofColumn] as const;
  },
);

/** A polynomial matrix with its constant denominators divided out. */
export const withUnitDenominators: (problem: EntriesProblem) => EntriesProblem = once((problem: EntriesProblem) => {
  const { numerators, denominators } = problem;
  if (denominators.every((p) => p[0] === 1)) return problem;
  const over = (p: PolynomialData, [divisor]: PolynomialData): PolynomialData =>
    divisor === 1 ? p : p.map((c) => (c === 0 ? 0 : gaussians.div(widen(c), widen(divisor))));
  return {
    ...problem,
    numerators: numerators.map((p, k) => over(p, denominators[k])),
    denominators: numerators.map(() => [1]),
  };
});

/** log₂ of a coefficient's size, to within half a bit; −∞ for zero. */
export function logSize(value: Coefficient): number {
  if (typeof value === "number") return Math.log2(Math.abs(value));
  if (value instanceof DecimalPair) return Math.max(logSize(value.x), logSize(value.y));
  return Math.max(log2(value.re.n) - log2(value.re.d), log2(value.im.n) - log2(value.im.d));
}

/** The largest `logSize` of cₖ·2^(k·frequency) among the coefficients of a polynomial. */
export function peakOf(p: readonly Coefficient[], frequency = 0): number {
  let most = -Infinity;
  // Logarithms are dear, so the numbers that stay in range share one.
  let largest = 0;
  for (let k = 0; k < p.length; k++) {
    const c = p[k];
    const size = typeof c === "number" ? timesPowerOfTwo(Math.abs(c), k * frequency) : 0;
    if (size > 1e-300 && size < Infinity) largest = Math.max(largest, size);
    else if (c !== 0) most = Math.max(most, logSize(c) + k * frequency);
  }
  return largest === 0 ? most : Math.max(most, Math.log2(largest));
}

export function toComplex(value: Coefficient, exponent = 0): Complex {
  if (typeof value === "number") return { re: timesPowerOfTwo(value, exponent), im: 0 };
  if (value instanceof DecimalPair)
    return { re: timesPowerOfTwo(value.x, exponent), im: timesPowerOfTwo(value.y, exponent) };
  return { re: toDouble(value.re, exponent), im: toDouble(value.im, exponent) };
}

export function magnitudeOf(value: Coefficient): number {
  return typeof value === "number" ? Math.abs(value) : modulus(toComplex(value));
}

const bits = new Float64Array(1);
const words = new Int32Array(bits.buffer);

function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

function hashOf(values: Float64Array | readonly Coefficient[], start: number): number {
  let hash = mix(start, values.length);
  if (values instanceof Float64Array) return hashDoubles(values, hash);
  for (const value of values) {
    if (typeof value === "number") {
      bits[0] = value;
      hash = mix(mix(hash, words[0]), words[1]);
    } else if (value instanceof DecimalPair) {
      hash = hashOf([value.x, value.y], hash);
    } else {
      for (const part of [value.re, value.im])
        hash = mix(mix(hash, Number((part.s * part.n) % 2147483647n)), Number(part.d % 2147483647n));
    }
  }
  return hash;
}

/** A 32-bit hash of the data. Primes and points derive from it, so no fixed input can be unlucky on purpose. */
export const fingerprint: (problem: Problem) => number = once((problem: Problem) => {
  const lists =
    problem.kind === "entries"
      ? [...problem.numerators, ...problem.denominators]
      : matricesOf(problem).flatMap((a) => (a instanceof PairedData ? [a.re, a.im] : [a.entries]));
  return (
    mix(
      lists.reduce((hash: number, list) => hashOf(list, hash), 1),
      0,
    ) >>> 0
  );
});

function same(a: Coefficient, b: Coefficient): boolean {
  return typeof a === "number" || typeof b === "number" ? a === b : a.re.equals(b.re) && a.im.equals(b.im);
}

/** For each entry, the first entry whose denominator is written the same. */
export const distinctDenominators: (problem: EntriesProblem) => readonly number[] = once(
  ({ denominators }: EntriesProblem) => {
    const seen = new Map<number, number>();
    return denominators.map((p, k) => {
      if (
        k > 0 &&
        (p === denominators[0] || (p.length === 1 && denominators[0].length === 1 && p[0] === denominators[0][0]))
      )
        return 0;
      const hash = hashOf(p, 1);
      const first = seen.get(hash);
      if (first === undefined) seen.set(hash, k);
      else if (p.length === denominators[first].length && p.every((x, power) => same(x, denominators[first][power])))
        return first;
      return k;
    });
  },
);

/** A row or a column of R: the positions of its entries, and of those among them whose denominators differ. */
export interface Line {
  readonly entries: readonly number[];
  readonly distinct: readonly number[];
  /** The degree of its numerators over the product of those denominators. */
  readonly degree: number;
}

function totalDegree(lines: readonly Line[]): number {
  return lines.reduce((total, line) => total + line.degree, 0);
}

/** R's rows or its columns, whichever give the lower degree. The product of their denominators is called q. */
export const linesOf: (problem: EntriesProblem) => readonly Line[] = once((problem: EntriesProblem) => {
  const { numerators, denominators, rows, columns } = problem;
  const first = distinctDenominators(problem);
  const lines = (count: number, length: number, lineStep: number, entryStep: number): Line[] => {
    const result: Line[] = [];
    for (let line = 0; line < count; line++) {
      const entries: number[] = [];
      for (let k = 0; k < length; k++) entries.push(line * lineStep + k * entryStep);
      const distinct = [...new Set(entries.map((k) => first[k]))];
      const excess = entries.reduce((most, k) => Math.max(most, numerators[k].length - denominators[k].length), 0);
      result.push({
        entries,
        distinct,
        degree: distinct.reduce((total, k) => total + denominators[k].length - 1, excess),
      });
    }
    return result;
  };
  const [byRows, byColumns] = [lines(rows, columns, columns, 1), lines(columns, rows, 1, columns)];
  return totalDegree(byRows) <= totalDegree(byColumns) ? byRows : byColumns;
});

/** A bound on the degree of q and of the numerator over q of any minor of R. For a system, q is det(λE − A). */
export function degreeBound(problem: Problem): number {
  if (problem.kind === "entries")
    return isPolynomial(problem) ? Math.min(...lineDegrees(problem).map(sum)) : totalDegree(linesOf(problem));
  return problem.kind === "system" ? problem.A.rows : Math.min(problem.rows, problem.columns);
}

/** About the order of the largest pencil that will be reduced. */
export function sizeOf(problem: Problem): number {
  return Math.max(problem.rows, problem.columns) + (problem.kind === "pencil" ? 0 : degreeBound(problem));
}

/** A bound on the rank of R at infinity, from where its entries are zero there. Infinity unless R is plainly proper. */
export function feedthroughBound(problem: Problem): number {
  if (problem.kind === "pencil") return Infinity;
  const { rows, columns } = problem;
  const usedRows = new Set<number>();
  const usedColumns = new Set<number>();
  for (let k = 0; k < rows * columns; k++) {
    const excess =
      problem.kind === "system"
        ? problem.D.entries[k] === 0
          ? -1
          : 0
        : problem.numerators[k].length - problem.denominators[k].length;
    if (excess > 0) return Infinity;
    if (excess < 0) continue;
    usedRows.add(Math.floor(k / columns));
    usedColumns.add(k % columns);
  }
  return Math.min(usedRows.size, usedColumns.size);
}

/** Staircases up to this order take well under a minute. */
const QUICK_ORDER = 1500;

/** A line of text can ask for thousands of states and minutes of work. Entries get those only if their data is as large. */
export const longestFor: (problem: Problem) => number = once((problem: Problem) => {
  if (problem.kind !== "entries" || sizeOf(problem) <= QUICK_ORDER) return Infinity;
  const distinct = new Map([...problem.numerators, ...problem.denominators].map((p) => [hashOf(p, 1), p]));
  const written = [...distinct.values()].reduce(
    (count, p) => count + Math.min(p.filter((x) => x !== 0).length, QUICK_ORDER / 4),
    0,
  );
  return Math.max(QUICK_ORDER, 2 * written);
});

export function negated(value: Coefficient): Coefficient {
  if (typeof value === "number") return 0 - value;
  return value instanceof DecimalPair ? new DecimalPair(-value.x, -value.y) : gaussians.sub(gaussians.zero, value);
}
