// What a prime field knows of the eigenvalues of a written pencil.
import type { Context } from "../../field/decisions.js";
import type { Problem } from "../../input/problem.js";
import { rootClasses } from "../../pencil/elementary-divisors.js";
import { kroneckerInPlace } from "../../pencil/kronecker.js";
import { guide } from "../exact/modular.js";
import type { Run } from "../run.js";
import type { Settings } from "../settings.js";
import { loadWritten, type WrittenPencil } from "./written-pencil.js";

export interface ExactCounts {
  readonly atOrigin: number;
  /** One for each distinct eigenvalue but 0. */
  readonly multiplicities: readonly number[];
}

const contextOf = ({ context }: Run): Context<unknown> => ({ ...context, phase: "values", longest: Infinity });

/** Null if the pencil is singular. */
export function finiteCount(problem: Problem, settings: Settings, written: WrittenPencil): number | null {
  return guide(problem, settings, (run) => {
    const { rank, finite } = kroneckerInPlace(contextOf(run), loadWritten(run.source, written));
    return rank < written.order ? null : finite;
  }).value;
}

export function exactCounts(problem: Problem, settings: Settings, written: WrittenPencil): ExactCounts {
  return guide(problem, settings, (run) => {
    const context = contextOf(run);
    const { regular } = kroneckerInPlace(context, loadWritten(run.source, written));
    const classes = rootClasses(context, regular, false);
    const origin = classes.find(({ factor }) => context.field.isZero(factor[0]));
    const multiplicities = classes.flatMap((found) =>
      new Array<number>(found.factor.length - (found === origin ? 2 : 1)).fill(found.multiplicity),
    );
    // A prime may take a constant term for zero, as it may a minor, so this too counts among the decisions.
    const question = { phase: context.phase, step: "pivot", index: 0, rows: 1, columns: 1, norm: 0 } as const;
    context.decisions.decide(question, { rank: origin ? 0 : 1 });
    return { atOrigin: origin?.multiplicity ?? 0, multiplicities };
  }).value;
}
