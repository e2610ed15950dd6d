import { vanishes } from "../field/blocks.js";
import type { Context } from "../field/decisions.js";
import { type Polynomial, subtract } from "../polynomial/arithmetic.js";

/** The finest partition of the denominators in which no two groups share a root. */
export function groupByPoles<T>(context: Context<T>, denominators: readonly Polynomial<T>[]): number[][] {
  const { field, decisions, phase } = context;
  const coprimality = field.coprimality(denominators);
  const shares = (index: number, others: readonly number[]): boolean =>
    decisions.decide(
      { phase, step: "shared pole", index, rows: 1, columns: 1, norm: 1 },
      coprimality(index, others),
    ) === 0;
  let groups: number[][] = [];
  const earlier: number[] = [];
  for (let k = 0; k < denominators.length; k++) {
    if (denominators.length > 64) context.progress(phase, (k / denominators.length) ** 2);
    const alone = k === 0 || !shares(k, earlier);
    const joined = alone ? [] : groups.length === 1 ? groups : groups.filter((group) => shares(k, group));
    if (joined.length > 0) groups = groups.filter((group) => !joined.includes(group));
    groups.push([...joined.flat(), k]);
    earlier.push(k);
  }
  return groups;
}

/** For each of a group's monic denominators, the first one that equals it. */
export function representatives<T>(
  context: Context<T>,
  denominators: readonly Polynomial<T>[],
  group: readonly number[],
): Map<number, number> {
  const { field } = context;
  const equal = (a: Polynomial<T>, b: Polynomial<T>, index: number): boolean => {
    if (a.length !== b.length) return false;
    const sizes = a.map((x, k) => Math.max(field.magnitude(x), field.magnitude(b[k])));
    return vanishes(context, subtract(field, a, b), sizes, "same denominator", index);
  };
  const distinct: number[] = [];
  const result = new Map<number, number>();
  for (const k of group) {
    const match = distinct.find((other) => equal(denominators[k], denominators[other], k));
    if (match === undefined) distinct.push(k);
    result.set(k, match ?? k);
  }
  return result;
}
