import { analysisOf, type Complete, degreeOf, EVERYTHING } from "../engine/analysis.js";
import { atInfinity } from "../engine/counts.js";
import { announce } from "../engine/provenance.js";
import type { Problem } from "../input/problem.js";
import { callOnModel, type ModelArguments } from "./call.js";
import type { CompleteAnalysis } from "./types.js";

export { EVERYTHING };

export function toAnalysis(problem: Problem, found: Complete): CompleteAnalysis {
  const { counts, zeros, poles, stability, hidden, provenance } = found;
  const { inputNames, outputNames, stateNames } = problem;
  const degree = degreeOf(found);
  return {
    rows: problem.rows,
    columns: problem.columns,
    rank: counts.zeros.rank,
    degree,
    zeros,
    poles,
    infiniteZeros: atInfinity(counts.zeros.infinite),
    infinitePoles: atInfinity(counts.poleDivisors),
    rightIndices: [...counts.zeros.rightIndices],
    leftIndices: [...counts.zeros.leftIndices],
    ...(problem.kind === "system" && { cancelledStates: Math.max(0, counts.dynamicStates - degree) }),
    stability,
    hidden,
    ...(inputNames && { inputNames: [...inputNames] }),
    ...(outputNames && { outputNames: [...outputNames] }),
    ...(stateNames && { stateNames: [...stateNames] }),
    discrete: problem.discrete ?? false,
    ...provenance,
  };
}

/** Zeros, poles, Kronecker indices and rank, with the hidden modes and the verdicts on stability. */
export function analyze(...args: ModelArguments): CompleteAnalysis {
  return callOnModel("analyze", args, (problem, settings) => {
    const found = analysisOf(problem, settings);
    announce(settings, found.provenance);
    return toAnalysis(problem, found);
  });
}
export { type Side, sideOf } from "../engine/stability.js";
