// The structure of a pencil M − λN, and of a system pencil [A − λE, B; C, D] as it is given.

import { sum } from "../engine/counts.js";
import { find } from "../engine/findings.js";
import { announce } from "../engine/provenance.js";
import { normalRank } from "../engine/rank.js";
import type { Settings } from "../engine/settings.js";
import type { Problem } from "../input/problem.js";
import {
  callOnPencil,
  callOnSystemPencil,
  type PencilArguments,
  type SystemPencilArguments,
  withDivisors,
} from "./operands.js";
import { zerosOf } from "./rational-matrix.js";
import { infoOf, valuesOf } from "./results.js";
import type { EigenvaluesResult, KRInfo, Provenance, ZerosResult } from "./types.js";

function structureOf(problem: Problem, settings: Settings): KRInfo & Provenance {
  const { counts, provenance } = find(problem, settings, {
    realization: "given",
    zeros: true,
    poles: false,
    detail: "counts",
  });
  return { ...infoOf(counts), ...announce(settings, provenance) };
}

const zerosAsGiven = (problem: Problem, settings: Settings): ZerosResult => zerosOf(problem, settings, "given");
const rankAsGiven = (problem: Problem, settings: Settings): number => normalRank(problem, settings, "given");

/** The Kronecker structure of M − λN. */
export function pkstruct(...args: PencilArguments): KRInfo & Provenance {
  return withDivisors(args, callOnPencil("pkstruct", args, structureOf));
}

/** The finite and infinite zeros of M − λN. An infinite divisor of size k is a zero of multiplicity k − 1. */
export function pzeros(...args: PencilArguments): ZerosResult {
  const found = callOnPencil("pzeros", args, zerosAsGiven);
  return { ...found, info: withDivisors(args, found.info) };
}

/** The finite and infinite eigenvalues of M − λN. A singular pencil gives those of its regular part. */
export function peigvals(...args: PencilArguments): EigenvaluesResult {
  return callOnPencil("peigvals", args, (problem, settings) => {
    const { counts, zeros, provenance } = find(problem, settings, {
      realization: "given",
      zeros: true,
      poles: false,
      detail: "roots",
    });
    const info = withDivisors(args, infoOf(counts));
    return { val: valuesOf(zeros, sum(info.id)), info, ...announce(settings, provenance) };
  });
}

/** The normal rank of M − λN. Warnings go to `onWarning`. */
export function prank(...args: PencilArguments): number {
  return callOnPencil("prank", args, rankAsGiven);
}

/** The Kronecker structure of [A − λE, B; C, D]. A null E is the identity. */
export function spkstruct(...args: SystemPencilArguments): KRInfo & Provenance {
  return callOnSystemPencil("spkstruct", args, structureOf);
}

/** The invariant zeros: those of [A − λE, B; C, D], whether or not the system is minimal. */
export function spzeros(...args: SystemPencilArguments): ZerosResult {
  return callOnSystemPencil("spzeros", args, zerosAsGiven);
}

/** The normal rank of [A − λE, B; C, D]. Warnings go to `onWarning`. */
export function sprank(...args: SystemPencilArguments): number {
  return callOnSystemPencil("sprank", args, rankAsGiven);
}
