// The diagonal blocks of a written pencil, and each of them in doubles.
import { DecimalPair } from "../../../exact/gaussian.js";
import { remainderOf, timesPowerOfTwo } from "../../../exact/rational.js";
import { balanceMatrixInPlace, balanceSquareInPlace } from "../../../float/balance.js";
import type { LowParts } from "../../../float/precise.js";
import { normalizeInPlace } from "../../../float/scale.js";
import { combination, hasIdentityLeading, type SparsePencil } from "../../../float/sparse.js";
import type { Exponents } from "../../../float/units.js";
import { scoped } from "../../../kernels/runtime.js";
import { toComplex } from "../load/facts.js";
import { outOfRange } from "../load/float-sources.js";
import { diagonalBlocks } from "../pattern/blocks.js";
import { LAST_BITS, type Uncertainty } from "../uncertainty.js";
import { moved, type Term, type WrittenPencil } from "./written-pencil.js";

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
    const block = blockOfRow[term.row];
    const row = rowAt[term.row];
    const column = columnAt[term.column];
    const stays = row === term.row && column === term.column;
    if (block === blockOfColumn[term.column]) blocks[block].terms.push(stays ? term : moved(term, row, column));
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
    if (!hasIdentityLeading(pencil)) return balanceSquareInPlace(M, combination(pencil, 0, 1));
    const { rows, columns } = balanceMatrixInPlace(M);
    const frequency = normalizeInPlace(M);
    return { rows: rows.map((exponent) => exponent - frequency), columns, frequency };
  });
}

export function balanced({ order, terms, frequency }: WrittenPencil, complex: boolean, data: Uncertainty): Balanced {
  const { length } = terms;
  const [row, column, isLeading] = [new Int32Array(length), new Int32Array(length), new Uint8Array(length)];
  const [re, im, doubt] = [0, 1, 2].map(() => new Float64Array(length));
  const share = Math.max(data.share, LAST_BITS);
  for (let k = 0; k < length; k++) {
    const term = terms[k];
    if (typeof term.value === "number") re[k] = timesPowerOfTwo(term.value, term.exponent);
    else ({ re: re[k], im: im[k] } = toComplex(term.value, term.exponent));
    if (!Number.isFinite(re[k] + im[k])) throw outOfRange("a coefficient is past");
    row[k] = term.row;
    column[k] = term.column;
    isLeading[k] = term.isLeading ? 1 : 0;
    doubt[k] = data.isRounded && term.mayBeNoise ? 1 : share;
  }
  const pencil = { order, complex: complex ? 1 : 0, row, column, isLeading, re, im, doubt } as const;
  const scaling = balancing(pencil);
  const exponentOf = (k: number): number =>
    scaling.rows[row[k]] + scaling.columns[column[k]] + isLeading[k] * scaling.frequency;
  for (const parts of complex ? [re, im] : [re])
    for (let k = 0; k < length; k++) parts[k] = timesPowerOfTwo(parts[k], exponentOf(k));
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
  let known: LowParts | undefined;
  return {
    pencil,
    frequency: frequency + scaling.frequency,
    scaling,
    lowParts() {
      known ??= { re: low(re, "re"), im: complex ? low(im, "im") : im };
      return known;
    },
  };
}
