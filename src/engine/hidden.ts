// The modes that a model's transfer function does not show.
import { byRealThenImaginary, distance } from "../../float/complex.js";
import type { ConstantData, EntriesProblem, Problem, SystemProblem } from "../input/problem.js";
import { nearest } from "./spectrum/discs.js";
import type { Root } from "./types.js";

export interface Hidden {
  /** The modes of a system that no input moves, and those that no output shows. A mode can be in both lists. */
  readonly uncontrollable: Root[];
  readonly unobservable: Root[];
  /** The poles of the parts that a connection, such as a product or a feedback loop, has cancelled. */
  readonly cancelled: Root[];
}

const empty = (rows: number, columns: number): ConstantData => ({ rows, columns, entries: new Float64Array() });

export function withoutOutputs(system: SystemProblem): SystemProblem {
  return { ...system, rows: 0, C: empty(0, system.A.rows), D: empty(0, system.columns) };
}

export function withoutInputs(system: SystemProblem): SystemProblem {
  return { ...system, columns: 0, B: empty(system.A.rows, 0), D: empty(system.rows, 0) };
}

/** A pair, a structure or the dynamics alone. The ports that it lacks are left open, so they hide nothing. */
export function lacksPorts(problem: Problem): problem is SystemProblem & { readonly form: string } {
  return problem.kind === "system" && problem.form !== undefined && problem.rows * problem.columns === 0;
}

/** A model whose poles are those that connections have cancelled, one for each polynomial. */
export function cancelledParts({ cancelled = [], complex, rounded, digits, discrete }: Problem): EntriesProblem[] {
  const shared = { kind: "entries", rows: 1, columns: 1, complex, rounded, digits, discrete } as const;
  return cancelled.map((polynomial) => ({ ...shared, numerators: [[1]], denominators: [polynomial] }));
}

function withMultiplicity(root: Root, multiplicity: number): Root {
  if (multiplicity === root.multiplicity) return root;
  const { orders, ...rest } = root;
  // A part of a root that has no Jordan chain has none.
  const hasNoChain = multiplicity === 1 || (multiplicity < root.multiplicity && orders?.length === root.multiplicity);
  return { ...rest, multiplicity, ...(hasNoChain && { orders: new Array<number>(multiplicity).fill(1) }) };
}

/** Sorted, with equal roots as one. */
export function together(roots: readonly Root[]): Root[] {
  const result: Root[] = [];
  for (const root of roots.toSorted(byRealThenImaginary)) {
    const last = result.at(-1);
    if (last && distance(last, root) === 0)
      result[result.length - 1] = withMultiplicity(last, last.multiplicity + root.multiplicity);
    else result.push(root);
  }
  return result;
}

/** How often each of the `roots` stands for one of `some`, which are the same eigenvalues found another way. */
export function timesAmong(roots: readonly Root[], some: readonly Root[]): number[] {
  const times = roots.map(() => 0);
  const free = roots.map((root, k) => ({ re: root.re, im: root.im, k }));
  for (const root of some.flatMap((root) => new Array<Root>(root.multiplicity).fill(root))) {
    const at = nearest(root, free);
    if (at >= 0 && ++times[free[at].k] === roots[free[at].k].multiplicity) free.splice(at, 1);
  }
  return times;
}

export function without(roots: readonly Root[], some: readonly Root[]): Root[] {
  return timesAmong(roots, some).flatMap((times, k) => part(roots[k], roots[k].multiplicity - times));
}

/** The root so many times, or not at all. */
export function part(root: Root, multiplicity: number): Root[] {
  return multiplicity > 0 ? [withMultiplicity(root, multiplicity)] : [];
}
