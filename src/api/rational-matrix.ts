// The functions on rational matrices that users of MatrixPencils.jl know (Varga, arXiv:2006.06825).

import { atInfinity, sum } from "../engine/counts.js";
import { find } from "../engine/findings.js";
import { announce } from "../engine/provenance.js";
import { normalRank } from "../engine/rank.js";
import type { Settings } from "../engine/settings.js";
import type { Problem } from "../input/problem.js";
import type { RealizationKind } from "../realization/realize.js";
import type { Request } from "../realization/structure.js";
import { callOnModel, type ModelArguments } from "./call.js";
import { infoOf, valuesOf } from "./results.js";
import type { PolesResult, StructureResult, ZerosResult } from "./types.js";

export function zerosOf(problem: Problem, settings: Settings, realization: Request["realization"]): ZerosResult {
  const { counts, zeros, provenance } = find(problem, settings, {
    realization,
    zeros: true,
    poles: false,
    detail: "roots",
  });
  const iz = atInfinity(counts.zeros.infinite);
  return { val: valuesOf(zeros, sum(iz)), iz, info: infoOf(counts), ...announce(settings, provenance) };
}

function polesOf(problem: Problem, settings: Settings, realization: RealizationKind): PolesResult {
  const { counts, poles, provenance } = find(problem, settings, {
    realization,
    zeros: false,
    poles: true,
    detail: "roots",
  });
  const ip = atInfinity(counts.poleDivisors);
  return { val: valuesOf(poles, sum(ip)), ip, id: [...counts.poleDivisors], ...announce(settings, provenance) };
}

/** The Kronecker indices, the normal rank, and the counts of zeros and poles, from the descriptor realization. */
export function rmkstruct(...args: ModelArguments): StructureResult {
  return callOnModel("rmkstruct", args, (problem, settings) => {
    const { counts, provenance } = find(problem, settings, {
      realization: "descriptor",
      zeros: true,
      poles: true,
      detail: "counts",
    });
    const [iz, ip] = [atInfinity(counts.zeros.infinite), atInfinity(counts.poleDivisors)];
    return { info: infoOf(counts), iz, nfp: counts.finitePoles, ip, ...announce(settings, provenance) };
  });
}

/** The finite and infinite zeros, from the system pencil of an irreducible descriptor realization. */
export function rmzeros(...args: ModelArguments): ZerosResult {
  return callOnModel("rmzeros", args, (problem, settings) => zerosOf(problem, settings, "descriptor"));
}

/** The finite and infinite zeros, from the system pencil of a strongly minimal pencil realization. */
export function rmzeros1(...args: ModelArguments): ZerosResult {
  return callOnModel("rmzeros1", args, (problem, settings) => zerosOf(problem, settings, "pencil"));
}

/** The finite and infinite poles, from A − λE of an irreducible descriptor realization. */
export function rmpoles(...args: ModelArguments): PolesResult {
  return callOnModel("rmpoles", args, (problem, settings) => polesOf(problem, settings, "descriptor"));
}

/** The finite and infinite poles, from the bordered pole pencil of a strongly minimal pencil realization. */
export function rmpoles1(...args: ModelArguments): PolesResult {
  return callOnModel("rmpoles1", args, (problem, settings) => polesOf(problem, settings, "pencil"));
}

/** The normal rank. Warnings go to `onWarning`. */
export function rmrank(...args: ModelArguments): number {
  return callOnModel("rmrank", args, (problem, settings) => normalRank(problem, settings, "descriptor"));
}
