// The structure of a pencil M − λN, and of a system pencil [A − λE, B; C, D] as it is given.

import { sum } from "../engine/counts.js";
import { announce } from "../engine/doubles/inexact.js";
import { find } from "../engine/findings.js";
import { normalRank } from "../engine/rank.js";
import type { Settings } from "../engine/settings.js";
import type { ConstantMatrix, Scalar } from "../input/model.js";
import { pencilProblem, systemProblem } from "../input/normalize.js";
import type { Problem } from "../input/problem.js";
import { call } from "./call.js";
import type { FunctionName } from "./honoured.js";
import { zerosOf } from "./rational-matrix.js";
import { infoOf, valuesOf } from "./results.js";
import type { EigenvaluesResult, KRInfo, Options, Provenance, ZerosResult } from "./types.js";

export type SystemArguments<O = Options> = [
  A: ConstantMatrix,
  E: ConstantMatrix | null | undefined,
  B: ConstantMatrix,
  C: ConstantMatrix,
  D?: ConstantMatrix | Scalar | null,
  options?: O,
];

export function callOnSystem<R>(
  caller: FunctionName,
  [A, E, B, C, D, options]: readonly unknown[],
  work: (problem: Problem, settings: Settings) => R,
): R {
  return call(caller, () => systemProblem(A, E, B, C, D), options, work);
}

/** A matrix may be null where MatrixPencils.jl takes `missing`: B for no inputs, C for no outputs, all three for D alone. */
type SystemPencilArguments = [
  A: ConstantMatrix | null,
  E: ConstantMatrix | null | undefined,
  B: ConstantMatrix | null,
  C: ConstantMatrix | null,
  D?: ConstantMatrix | Scalar | null,
  options?: Options,
];

function callOnSystemPencil<R>(
  caller: FunctionName,
  [A, E, B, C, D, options]: SystemPencilArguments,
  work: (problem: Problem, settings: Settings) => R,
): R {
  const [states, inputs, outputs] = [A, B, C].map((X) => (X === null ? [] : X));
  return callOnSystem(caller, [states, E, inputs, outputs, D, options], work);
}

/** A null N leaves the constant matrix M. */
function pencilOf(M: ConstantMatrix, N: ConstantMatrix | null): Problem {
  const problem = pencilProblem(M, N === null ? M : N);
  return N === null
    ? { ...problem, N: { ...problem.N, entries: new Float64Array(problem.N.entries.length) } }
    : problem;
}

/** A constant matrix, unlike M − λ·0, has no divisors at infinity. */
function withDivisors<I extends KRInfo>(N: ConstantMatrix | null, info: I): I {
  return N === null ? { ...info, id: [] } : info;
}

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
export function pkstruct(M: ConstantMatrix, N: ConstantMatrix | null, options?: Options): KRInfo & Provenance {
  return withDivisors(
    N,
    call("pkstruct", () => pencilOf(M, N), options, structureOf),
  );
}

/** The finite and infinite zeros of M − λN. An infinite divisor of size k is a zero of multiplicity k − 1. */
export function pzeros(M: ConstantMatrix, N: ConstantMatrix | null, options?: Options): ZerosResult {
  const found = call("pzeros", () => pencilOf(M, N), options, zerosAsGiven);
  return { ...found, info: withDivisors(N, found.info) };
}

/** The finite and infinite eigenvalues of M − λN. A singular pencil gives those of its regular part. */
export function peigvals(M: ConstantMatrix, N: ConstantMatrix | null, options?: Options): EigenvaluesResult {
  return call(
    "peigvals",
    () => pencilOf(M, N),
    options,
    (problem, settings) => {
      const { counts, zeros, provenance } = find(problem, settings, {
        realization: "given",
        zeros: true,
        poles: false,
        detail: "roots",
      });
      const info = withDivisors(N, infoOf(counts));
      return { val: valuesOf(zeros, sum(info.id)), info, ...announce(settings, provenance) };
    },
  );
}

/** The normal rank of M − λN. Warnings go to `onWarning`. */
export function prank(M: ConstantMatrix, N: ConstantMatrix | null, options?: Options): number {
  return call("prank", () => pencilOf(M, N), options, rankAsGiven);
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
