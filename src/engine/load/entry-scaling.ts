import type { Scaling } from "../../field/field.js";
import type { EntriesProblem, PolynomialData } from "../../input/problem.js";
import { logSize, once, peakOf } from "./facts.js";

/** The exponent of the median size of a root, taking all of a polynomial's roots at their geometric mean. */
function typicalRoot(...lists: (readonly PolynomialData[])[]): number | null {
  const counts = new Map<number, number>();
  let left = 0;
  for (const list of lists) {
    for (const p of list) {
      let first = 0;
      while (first < p.length && p[first] === 0) first++;
      const count = p.length - 1 - first;
      if (count <= 0) continue;
      const exponent = Math.round((logSize(p[first]) - logSize(p[p.length - 1])) / count);
      counts.set(exponent, (counts.get(exponent) ?? 0) + count);
      left += count / 2;
    }
  }
  for (const [exponent, count] of [...counts].sort((a, b) => a[0] - b[0])) {
    left -= count;
    if (left <= 0) return exponent;
  }
  return null;
}

export interface EntryScaling {
  readonly outer: Scaling;
  /** For each entry, the exponent that both of its polynomials take. */
  readonly entries: readonly number[];
}

function scalingOf({ rows, columns, numerators, denominators }: EntriesProblem, balance: boolean): EntryScaling {
  const tops = numerators.some((p, k) => p.length > denominators[k].length) ? numerators : [];
  const frequency = balance ? (typicalRoot(tops, denominators) ?? typicalRoot(numerators) ?? 0) : 0;
  const entries: number[] = [];
  for (let k = 0; k < denominators.length; k++)
    entries.push(
      k > 0 && denominators[k] === denominators[k - 1]
        ? entries[k - 1]
        : -Math.round(peakOf(denominators[k], frequency)),
    );
  const gains = new Float64Array(numerators.length);
  for (let k = 0; balance && k < gains.length; k++) gains[k] = peakOf(numerators[k], frequency) + entries[k];
  const level = (count: number, length: number, gain: (line: number, k: number) => number): number[] =>
    Array.from({ length: count }, (_, line) => {
      let most = -Infinity;
      for (let k = 0; k < length; k++) most = Math.max(most, gain(line, k));
      return most > -Infinity ? -Math.round(most) : 0;
    });
  const byRow = level(rows, columns, (i, j) => gains[i * columns + j]);
  const byColumn = level(columns, rows, (j, i) => gains[i * columns + j] + byRow[i]);
  return { outer: { rows: byRow, columns: byColumn, frequency }, entries };
}

const balancedScaling = once((problem: EntriesProblem) => scalingOf(problem, true));

/**
 * Powers of two that put λ near the size of the poles and the largest entry of each row and column near 1.
 * They are found from logarithms, so that coefficients need not fit in a double before they are scaled.
 */
export function entryScaling(problem: EntriesProblem, balance: boolean): EntryScaling {
  return balance ? balancedScaling(problem) : scalingOf(problem, false);
}
