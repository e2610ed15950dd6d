import { atInfinity, sum } from "../engine/counts.js";
import { type Findings, find, type Query } from "../engine/findings.js";
import { nearCancellation } from "../engine/near-cancellation.js";
import { noiseTerms } from "../engine/noise-terms.js";
import { announce } from "../engine/provenance.js";
import type { Problem } from "../input/problem.js";
import { callOnModel, type ModelArguments } from "./call.js";
import type { Analysis } from "./types.js";

/** The pencil realization has fewer states than the descriptor one, and a pencil is its own. */
export const EVERYTHING: Query = { realization: "pencil", zeros: true, poles: true, detail: "orders" };

export function toAnalysis(problem: Problem, { counts, zeros, poles, provenance }: Findings): Analysis {
  const infinitePoles = atInfinity(counts.poleDivisors);
  const degree = counts.finitePoles + sum(infinitePoles);
  return {
    rows: problem.rows,
    columns: problem.columns,
    rank: counts.zeros.rank,
    degree,
    zeros,
    poles,
    infiniteZeros: atInfinity(counts.zeros.infinite),
    infinitePoles,
    rightIndices: [...counts.zeros.rightIndices],
    leftIndices: [...counts.zeros.leftIndices],
    ...(problem.kind === "system" && { cancelledStates: Math.max(0, counts.dynamicStates - degree) }),
    discrete: problem.discrete ?? false,
    ...provenance,
  };
}

/** Zeros, poles, Kronecker indices and rank in one call. */
export function analyze(...args: ModelArguments): Analysis {
  return callOnModel("analyze", args, (problem, settings) => {
    const findings = find(problem, settings, EVERYTHING);
    const { provenance, counts } = findings;
    const analysis = toAnalysis(problem, findings);
    const { infiniteZeros, rightIndices, leftIndices, degree } = analysis;
    if (degree !== counts.zeros.finite + sum([...infiniteZeros, ...rightIndices, ...leftIndices])) {
      const message =
        'The poles do not add up to the zeros and the Kronecker indices, so a rank decision is wrong; use "guided" arithmetic or another rtol.';
      provenance.warnings.push({ code: "wrong-structure", message });
    }
    if (settings.arithmetic === "auto" && !problem.rounded)
      provenance.warnings.push(...noiseTerms(problem), ...nearCancellation(problem, settings, findings));
    announce(settings, provenance);
    return analysis;
  });
}
