// One diagonal block of a written pencil: in doubles, and what a prime field knows of its eigenvalues.
import { DecimalPair } from "../../../exact/gaussian.js";
import { remainderOf, timesPowerOfTwo } from "../../../exact/rational.js";
import { balanceMatrixInPlace, balancePencilInPlace } from "../../../float/balance.js";
import type { LowParts } from "../../../float/determinant.js";
import { normalizeInPlace } from "../../../float/scale.js";
import { combination, hasIdentityLeading, type SparsePencil } from "../../../float/sparse.js";
import type { Exponents } from "../../../float/units.js";
import { scoped } from "../../../kernels/runtime.js";
import type { Problem } from "../../input/problem.js";
import { rootClasses } from "../../pencil/elementary-divisors.js";
import { kroneckerInPlace } from "../../pencil/kronecker.js";
import { generalPencil } from "../../pencil/pencil.js";
import { guide } from "../exact/modular.js";
import { toComplex } from "../load/facts.js";
import { outOfRange } from "../load/float-sources.js";
import { diagonalBlocks } from "../pattern/blocks.js";
import type { Run } from "../run.js";
import type { Settings } from "../settings.js";
import { LAST_BITS, type Uncertainty } from "../uncertainty.js";
import type { Term, WrittenPencil } from "./written-pencil.js";

export interface WrittenBlock extends WrittenPencil {
  /** Which of the whole pencil's columns it has. */
  readonly columns: readonly number[];
}

/** The diagonal blocks in which λ occurs. Null if the pattern is singular. */
export function blocksOf({ order, terms, frequency }: WrittenPencil): WrittenBlock[] | null {
  // The entries of N come first, so that they end up on the diagonal.
  const graph = Array.from({ length: order }, (): number[] => []);
  for (const wanted of [true, false])
    for (const { row, column, isLeading } of terms) if (isLeading === wanted) graph[row].push(column);
  const found = diagonalBlocks(graph);
  if (!found) return null;
  const [blockOfRow, blockOfColumn, rowAt, columnAt] = [0, 1, 2, 3].map(() => new Int32Array(order));
  const blocks = found.map(({ rows, columns }, block) => {
    for (const [k, row] of rows.entries()) [blockOfRow[row], rowAt[row]] = [block, k];
    for (const [k, column] of columns.entries()) [blockOfColumn[column], columnAt[column]] = [block, k];
    return { order: rows.length, terms: [] as Term[], frequency, columns };
  });
  for (const term of terms) {
    const [block, row, column] = [blockOfRow[term.row], rowAt[term.row], columnAt[term.column]];
    const stays = row === term.row && column === term.column;
    if (block === blockOfColumn[term.column]) blocks[block].terms.push(stays ? term : { ...term, row, column });
  }
  return blocks.filter((block) => block.terms.some(({ isLeading }) => isLeading));
}

/** A balanced pencil whose variable is λ/2^frequency. */
export interface Balanced {
  readonly pencil: SparsePencil;
  readonly frequency: number;
  /** What was done to the terms, beyond their own exponents. */
  readonly scaling: Exponents;
  /** What the doubles lack of the numbers as written. */
  lowParts(): LowParts;
}

function balancing(pencil: SparsePencil): Exponents {
  return scoped(() => {
    const M = combination(pencil, 1, 0);
    if (!hasIdentityLeading(pencil)) return balancePencilInPlace(M, 0, combination(pencil, 0, 1));
    const { rows, columns } = balanceMatrixInPlace(M);
    const frequency = normalizeInPlace(M);
    return { rows: rows.map((exponent) => exponent - frequency), columns, frequency };
  });
}

export function balanced({ order, terms, frequency }: WrittenPencil, complex: boolean, data: Uncertainty): Balanced {
  const { length } = terms;
  const [row, column, isLeading] = [new Int32Array(length), new Int32Array(length), new Uint8Array(length)];
  const [re, im, doubt] = [0, 1, 2].map(() => new Float64Array(length));
  terms.forEach((term, k) => {
    const z = toComplex(term.value, term.exponent);
    if (!Number.isFinite(z.re + z.im)) throw outOfRange("a coefficient is past");
    row[k] = term.row;
    column[k] = term.column;
    isLeading[k] = Number(term.isLeading);
    re[k] = z.re;
    im[k] = z.im;
    doubt[k] = data.isRounded && term.mayBeNoise ? 1 : Math.max(data.share, LAST_BITS);
  });
  const pencil = { order, complex: complex ? 1 : 0, row, column, isLeading, re, im, doubt } as const;
  const scaling = balancing(pencil);
  const exponentOf = (k: number): number =>
    scaling.rows[row[k]] + scaling.columns[column[k]] + isLeading[k] * scaling.frequency;
  for (const parts of [re, im]) for (let k = 0; k < length; k++) parts[k] = timesPowerOfTwo(parts[k], exponentOf(k));
  const low = (high: Float64Array, part: "re" | "im"): Float64Array =>
    high.map((nearest, k) => {
      const { value, exponent } = terms[k];
      const own =
        typeof value === "number"
          ? value
          : value instanceof DecimalPair
            ? value[part === "re" ? "x" : "y"]
            : value[part];
      return remainderOf(own, exponent + exponentOf(k), nearest);
    });
  return {
    pencil,
    frequency: frequency + scaling.frequency,
    scaling,
    lowParts: () => ({ re: low(re, "re"), im: low(im, "im") }),
  };
}

/** Of the finite eigenvalues of a block as it is written. */
export interface ExactCounts {
  readonly finite: number;
  readonly atOrigin: number;
  /** One for each distinct eigenvalue but 0. */
  readonly multiplicities: readonly number[];
}

function countsIn(run: Run, { order, terms }: WrittenPencil): ExactCounts | null {
  const context = { ...run.context, phase: "values", longest: Infinity };
  const { field } = context;
  const [M, N] = [field.zeros(order, order), field.zeros(order, order)];
  for (const { row, column, isLeading, value } of terms)
    field.set(isLeading ? N : M, row, column, run.source.scalar(value, 0));
  const { rank, finite, regular } = kroneckerInPlace(context, generalPencil(M, N));
  if (rank < order) return null;
  const classes = rootClasses(context, regular, false);
  const origin = classes.find(({ factor }) => field.isZero(factor[0]));
  const multiplicities = classes.flatMap((found) =>
    new Array<number>(found.factor.length - (found === origin ? 2 : 1)).fill(found.multiplicity),
  );
  // A prime may take a constant term for zero, as it may a minor, so this too counts among the decisions.
  const question = { phase: context.phase, step: "pivot", index: 0, rows: 1, columns: 1, norm: 0 } as const;
  context.decisions.decide(question, { rank: origin ? 0 : 1 });
  return { finite, atOrigin: origin?.multiplicity ?? 0, multiplicities };
}

/** Null if the block is singular. */
export function exactCounts(problem: Problem, settings: Settings, block: WrittenPencil): ExactCounts | null {
  return guide(problem, settings, (run) => countsIn(run, block)).value;
}
