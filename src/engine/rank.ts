import { DecimalPair } from "../../exact/gaussian.js";
import { uniformSequence } from "../../float/inverse.js";
import { compress } from "../field/blocks.js";
import { during } from "../field/decisions.js";
import type { Coefficient, Problem } from "../input/problem.js";
import { balanceInPlace, standardPencil } from "../pencil/pencil.js";
import { evaluateModel, type Value } from "../realization/evaluate.js";
import type { FieldModel } from "../realization/model.js";
import type { Request } from "../realization/structure.js";
import { guide } from "./exact/modular.js";
import { find } from "./findings.js";
import { fingerprint } from "./load/facts.js";
import { choose, type Job, runFloat } from "./policy.js";
import { announce } from "./provenance.js";
import type { Run } from "./run.js";
import type { Settings } from "./settings.js";

const TRIES = 6;
/** A point whose distance from the poles magnifies errors by less than this is taken at once. */
const CLEAR_OF_POLES = 100;

/** Points of modulus 1, or their real parts for a field without i. */
function pointsFor(problem: Problem, complex: boolean): Coefficient[] {
  const uniform = uniformSequence(1 + (fingerprint(problem) % 2147483646));
  return Array.from({ length: TRIES }, () => {
    const angle = Math.PI * (0.05 + 0.9 * uniform());
    return complex ? new DecimalPair(Math.cos(angle), Math.sin(angle)) : Math.cos(angle);
  });
}

/** The rank of R at the best of a few points, or null if every one is a pole. */
function rankAtPoint(problem: Problem, run: Run): number | null {
  const context = during(run.context, "rank");
  const { field } = context;
  const loaded = run.model();
  const model: FieldModel<unknown> =
    loaded.kind === "entries" ? loaded : { ...loaded, pencil: balanceInPlace(context, loaded.pencil).pencil };
  let best: Value | null = null;
  for (const point of pointsFor(problem, run.source.complex)) {
    const value = evaluateModel(field, model, run.source.scalar(point, 0));
    if (value && (!best || value.growth < best.growth)) best = value;
    if (best && best.growth < CLEAR_OF_POLES) break;
  }
  if (!best) return null;
  const { matrix, noiseScale } = best;
  if (model.kind === "entries") balanceInPlace(context, standardPencil(field, matrix, 0));
  return compress(context, matrix, "value at a point", 0, Math.max(field.norm(matrix), noiseScale)).rank;
}

/** Null where a point does not settle the rank. It can only show too low a one. */
function fastRank(problem: Problem, settings: Settings): number | null {
  const full = Math.min(problem.rows, problem.columns);
  const arithmetic = choose(problem, settings);
  if (arithmetic !== "float") {
    const { value } = guide(problem, settings, (run) => rankAtPoint(problem, run));
    return value === full || arithmetic === "guided" ? value : null;
  }
  const same = (rank: number | null): number | null => rank;
  const job: Job<number | null, number | null> = {
    reduce: (run) => rankAtPoint(problem, run),
    summary: same,
    finish: same,
  };
  const { answer, provenance } = runFloat({ ...problem, complex: true }, settings, job);
  // A system of high relative degree can be vanishingly small at the point; its pencil is not.
  const decayed = problem.kind === "system" && answer !== full;
  if (decayed || (!settings.tolerance && provenance.warnings.length > 0)) return null;
  announce(settings, provenance);
  return answer;
}

export function normalRank(problem: Problem, settings: Settings, realization: Request["realization"]): number {
  const atPoint =
    settings.fastrank && (realization !== "given" || problem.kind === "pencil") ? fastRank(problem, settings) : null;
  if (atPoint !== null) return atPoint;
  const { counts, provenance } = find(problem, settings, { realization, zeros: true, poles: false, detail: "counts" });
  announce(settings, provenance);
  return counts.zeros.rank;
}
