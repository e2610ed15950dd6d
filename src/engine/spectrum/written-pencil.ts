// A square pencil made of a model's own numbers, with no arithmetic on them. Its eigenvalues include the model's roots.
import { uniformSequence } from "../../../float/inverse.js";
import { entryAt } from "../../input/paired.js";
import type {
  Coefficient,
  ConstantData,
  EntriesProblem,
  PencilProblem,
  PolynomialData,
  SystemProblem,
} from "../../input/problem.js";
import { generalPencil, type Pencil } from "../../pencil/pencil.js";
import { entryScaling } from "../load/entry-scaling.js";
import { distinctDenominators, linesOf, logSize, negated, once, withUnitDenominators } from "../load/facts.js";
import type { Source } from "../load/load.js";
import { noisyEnds, noisyEntries } from "../uncertainty.js";

/** One nonzero entry of M − λN. Doubles take it times 2^exponent, a scaling of rows, columns and λ that keeps it in range. */
export interface Term {
  readonly row: number;
  readonly column: number;
  /** Whether it is an entry of N. */
  readonly isLeading: boolean;
  readonly value: Coefficient;
  readonly exponent: number;
  /** Whether it is so small beside its neighbours that, in rounded data, it may be all error. */
  readonly mayBeNoise: boolean;
}

export interface WrittenPencil {
  readonly order: number;
  readonly terms: readonly Term[];
  /** λ is 2^frequency times the variable of the scaled terms. */
  readonly frequency: number;
}

function term(
  row: number,
  column: number,
  isLeading: boolean,
  value: Coefficient,
  exponent = 0,
  mayBeNoise = false,
): Term {
  return { row, column, isLeading, value, exponent, mayBeNoise };
}

export function moved({ isLeading, value, exponent, mayBeNoise }: Term, row: number, column: number): Term {
  return term(row, column, isLeading, value, exponent, mayBeNoise);
}

/** A fresh copy in the source's field. Only a field that rounds takes the scaling. */
export function loadWritten<T>(source: Source<T>, { order, terms, frequency }: WrittenPencil): Pencil {
  const { field, scaling } = source;
  const [M, N] = [field.zeros(order, order), field.zeros(order, order)];
  for (const { row, column, isLeading, value, exponent } of terms)
    field.set(isLeading ? N : M, row, column, source.scalar(value, scaling ? exponent : 0));
  return { ...generalPencil(M, N), frequency: scaling ? frequency : 0 };
}

const upTo = (to: number, from = 0): number[] => Array.from({ length: to - from }, (_, k) => from + k);

/** These rows and columns of a matrix, with their corner at (top, left). */
function matrixTerms(
  data: ConstantData,
  isLeading: boolean,
  [top, left] = [0, 0],
  rows: readonly number[] = upTo(data.rows),
  columns: readonly number[] = upTo(data.columns),
): Term[] {
  const [terms, mayBeNoise]: [Term[], ReturnType<typeof noisyEntries>] = [[], noisyEntries(data)];
  for (let i = 0; i < rows.length; i++) {
    for (let j = 0; j < columns.length; j++) {
      const value = entryAt(data, rows[i] * data.columns + columns[j]);
      if (value !== 0) terms.push(term(top + i, left + j, isLeading, value, 0, mayBeNoise(rows[i], columns[j])));
    }
  }
  return terms;
}

/** A − λE on these states. */
export function dynamicsPencil({ A, E }: SystemProblem, states?: readonly number[]): WrittenPencil {
  if (states) return dynamicsOn(A, E, states);
  const known = wholeDynamics(A);
  if (!known.has(E)) known.set(E, dynamicsOn(A, E, upTo(A.rows)));
  return known.get(E) as WrittenPencil;
}

/** The poles, the zeros and their proofs all start from it. */
const wholeDynamics = once((_: ConstantData) => new Map<ConstantData | null, WrittenPencil>());

function dynamicsOn(A: ConstantData, E: ConstantData | null, states: readonly number[]): WrittenPencil {
  const leading = E ? matrixTerms(E, true, [0, 0], states, states) : states.map((_, k) => term(k, k, true, 1));
  return { order: states.length, terms: leading.concat(matrixTerms(A, false, [0, 0], states, states)), frequency: 0 };
}

/**
 *   [ P  U ]     is regular for pseudo-random U and V that make up for the rank that P lacks. It has P's eigenvalues,
 *   [ V  0 ]     and as many random ones as P's minimal indices add up to (Hochstenbach, Mehl and Plestenjak, 2019).
 *
 * The first `independent` rows and columns of P are known to be so, and need no border.
 */
function bordered(
  { terms, frequency }: Omit<WrittenPencil, "order">,
  [rows, columns]: readonly number[],
  rank: number,
  independent: readonly number[],
): WrittenPencil {
  const order = rows + columns - rank;
  if (order === rank) return { order, terms, frequency };
  const [ofRow, ofColumn] = [rows, columns].map((length) => new Float64Array(length).fill(-Infinity));
  for (const { row, column, value, exponent } of terms) {
    const size = Math.round(logSize(value)) + exponent;
    ofRow[row] = Math.max(ofRow[row], size);
    ofColumn[column] = Math.max(ofColumn[column], size);
  }
  const uniform = uniformSequence(1968);
  const random = (i: number, j: number, size: number): Term =>
    term(i, j, false, (Math.floor(2e6 * uniform()) - 1e6 + 0.5) / 1e6, size > -Infinity ? size : 0);
  /** Row operations would bring any border to the form [G I], which has far fewer entries. */
  const lines = (k: number, from: number): number[] => [...upTo(rank, from), rank + k];
  const U = upTo(rows - rank).flatMap((k) => lines(k, independent[0]).map((i) => random(i, columns + k, ofRow[i])));
  const V = upTo(columns - rank).flatMap((k) => lines(k, independent[1]).map((j) => random(rows + k, j, ofColumn[j])));
  return { order, terms: terms.concat(U, V), frequency };
}

export function borderedPencil({ M, N, rows, columns }: PencilProblem, rank: number): WrittenPencil {
  const terms = matrixTerms(N, true).concat(matrixTerms(M, false));
  return bordered({ terms, frequency: 0 }, [rows, columns], rank, [0, 0]);
}

/** [A − λE, B; C, D] on these states, where it has this rank. */
export function borderedSystem(
  system: SystemProblem,
  rank: number,
  isRegular: boolean,
  connected?: readonly number[],
): WrittenPencil {
  const states = connected ?? upTo(system.A.rows);
  const { B, C, D, rows, columns } = system;
  const n = states.length;
  const terms = dynamicsPencil(system, connected).terms.concat(
    matrixTerms(B, false, [0, n], states),
    matrixTerms(C, false, [n, 0], upTo(rows), states),
    matrixTerms(D, false, [n, n]),
  );
  return bordered({ terms, frequency: 0 }, [n + rows, n + columns], rank, isRegular ? [n, n] : [0, 0]);
}

/** The entry of a polynomial matrix in this row: 2^exponent·polynomial. */
interface Entry {
  readonly row: number;
  readonly polynomial: PolynomialData;
  readonly exponent: number;
}

/**
 * The companion form of a polynomial matrix, column by column. A column of degree d gets the variables v, λv, …,
 * λᵈ⁻¹v, and d − 1 equations that link them. Those come first, so the matrix's own rows start at `links`.
 */
function companion(
  columns: readonly (readonly Entry[])[],
  frequency: number,
): { terms: Term[]; links: number; width: number; lengths: number[] } {
  const lengths = columns.map((entries) =>
    entries.reduce((most, { polynomial }) => Math.max(most, polynomial.length - 1), 1),
  );
  const width = lengths.reduce((a, b) => a + b, 0);
  const [terms, links]: [Term[], number] = [[], width - columns.length];
  let first = 0;
  for (const [j, entries] of columns.entries()) {
    const last = first + lengths[j] - 1;
    for (let k = first; k < last; k++) terms.push(term(k - j, k, true, 1), term(k - j, k + 1, false, 1));
    for (const { row, polynomial, exponent } of entries) {
      const [low, high] = noisyEnds(polynomial.map((c, power) => logSize(c) + power * frequency));
      for (let power = 0; power < polynomial.length; power++) {
        const c = polynomial[power];
        if (c === 0) continue;
        const isLeading = power === lengths[j];
        const [column, value] = isLeading ? [last, c] : [first + power, negated(c)];
        terms.push(
          term(links + row, column, isLeading, value, exponent + power * frequency, power < low || power >= high),
        );
      }
    }
    first = last + 1;
  }
  return { terms, links, width, lengths };
}

/** The pencil of each distinct denominator, and the number of lines in which it occurs: no pole is more often one. */
export function denominatorPencils(problem: EntriesProblem): { pencil: WrittenPencil; copies: number }[] {
  const copies = new Map<number, number>();
  for (const { distinct } of linesOf(problem)) for (const k of distinct) copies.set(k, (copies.get(k) ?? 0) + 1);
  return [...copies].map(([k, count]) => {
    const polynomial = problem.denominators[k];
    const alone = { ...problem, rows: 1, columns: 1, numerators: [[1]], denominators: [polynomial] };
    const { outer, entries } = entryScaling(alone, true);
    const { terms, width } = companion([[{ row: 0, polynomial, exponent: entries[0] }]], outer.frequency);
    return { pencil: { order: width, terms, frequency: outer.frequency }, copies: count };
  });
}

/**
 * Rosenbrock's system matrix, with nothing multiplied out. Each distinct denominator dₖ of a column has a variable vₖ,
 * for which dₖ·vₖ is that column's input, and each output is a sum of numerators times those. Rows serve as columns
 * where that takes fewer variables.
 */
export function borderedEntries(problem: EntriesProblem, rank: number): WrittenPencil {
  const { numerators, denominators } = problem;
  const [lines, first] = [linesOf(problem), distinctDenominators(problem)];
  const { outer, entries: exponents } = entryScaling(problem, true);
  const gain = (k: number): number => outer.rows[Math.floor(k / problem.columns)] + outer.columns[k % problem.columns];
  const groups = lines.map(({ entries }) => [
    ...new Set(entries.flatMap((k) => (numerators[k].length > 0 ? [first[k]] : []))),
  ]);
  const equations = groups.reduce((count, group) => count + Math.max(group.length - 1, 0), 0);
  let row = 0;
  const columns = lines.flatMap(({ entries }, line) => {
    const group = groups[line];
    const own = group.map((k) =>
      entries.flatMap((entry, i): Entry[] =>
        first[entry] === k
          ? [{ row: equations + i, polynomial: numerators[entry], exponent: exponents[k] + gain(entry) }]
          : [],
      ),
    );
    for (let at = 1; at < group.length; at++, row++) {
      own[0].push({ row, polynomial: denominators[group[0]].map(negated), exponent: exponents[group[0]] });
      own[at].push({ row, polynomial: denominators[group[at]], exponent: exponents[group[at]] });
    }
    return group.length > 0 ? own : [[]];
  });
  const { terms, links, width } = companion(columns, outer.frequency);
  const known = links + equations;
  return bordered({ terms, frequency: outer.frequency }, [known + lines[0].entries.length, width], known + rank, [
    known,
    0,
  ]);
}

/**
 * The companion form of a square matrix of polynomials over constants, with the column of the matrix for which each of
 * its own stands. The first variable of column j, times 2^exponents[j], is entry j of a null vector.
 */
export function polynomialPencil(problem: EntriesProblem): {
  pencil: WrittenPencil;
  states: number[];
  exponents: readonly number[];
} {
  const polynomial = withUnitDenominators(problem);
  const [{ numerators, columns }, { outer }] = [polynomial, entryScaling(polynomial, true)];
  const entries = upTo(columns).map((): Entry[] => []);
  numerators.forEach((p, k) => {
    const [row, j] = [Math.floor(k / columns), k % columns];
    if (p.length > 0) entries[j].push({ row, polynomial: p, exponent: outer.rows[row] + outer.columns[j] });
  });
  const { terms, width, lengths } = companion(entries, outer.frequency);
  const states = lengths.flatMap((length, j) => new Array<number>(length).fill(j));
  return { pencil: { order: width, terms, frequency: outer.frequency }, states, exponents: outer.columns };
}
