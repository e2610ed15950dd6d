// The functions on polynomial matrices that users of MatrixPencils.jl know.
import { gaussians } from "../../exact/gaussian.js";
import { atInfinity, sum } from "../engine/counts.js";
import { type Findings, find, type Query } from "../engine/findings.js";
import { negated } from "../engine/load/facts.js";
import { eigenvectorsOf } from "../engine/polynomial-vectors.js";
import { announce } from "../engine/provenance.js";
import { normalRank } from "../engine/rank.js";
import type { Settings } from "../engine/settings.js";
import { McMillanError, optionError } from "../errors.js";
import { narrow, widen } from "../input/algebra/coefficient.js";
import { entryAt } from "../input/paired.js";
import type { Coefficient, EntriesProblem, Problem } from "../input/problem.js";
import { divide, monic } from "../polynomial/arithmetic.js";
import { callOnModel, type ModelArguments } from "./call.js";
import type { FunctionName } from "./honoured.js";
import { infoOf, valuesOf } from "./results.js";
import type { Complex, EigenvaluesResult, KRInfo, PolesResult, Provenance, ZerosResult } from "./types.js";

export interface PolynomialEigenvalues extends EigenvaluesResult {
  /** With the option `vectors`: for each finite value, an x of length 1 with P(value)·x = 0. */
  readonly vectors?: Complex[][];
  /** ‖P(λ)·x‖ over Σ|λ|ᵏ·‖Pₖ‖ for each of those, with Frobenius norms. */
  readonly backwardErrors?: number[];
}

export interface PolynomialStructure extends Provenance {
  readonly info: KRInfo;
  readonly iz: number[];
  readonly ip: number[];
}

function entriesWith(
  problem: Problem,
  rows: number,
  columns: number,
  entry: (i: number, j: number) => Coefficient[],
): EntriesProblem {
  const { complex, rounded, digits, discrete } = problem;
  const numerators = Array.from({ length: rows * columns }, (_, k) => {
    const p = entry(Math.floor(k / columns), k % columns);
    return p.slice(0, p.findLastIndex((c) => c !== 0) + 1);
  });
  const one = [1];
  return {
    kind: "entries",
    form: "polynomial",
    rows,
    columns,
    complex,
    rounded,
    digits,
    discrete,
    numerators,
    denominators: numerators.map(() => one),
  };
}

/** A structure is K + λC + λ²M, and a pencil or the dynamics alone M − λN. */
function asEntries(problem: Problem): EntriesProblem {
  if (problem.kind === "entries") return problem;
  if (problem.kind === "pencil") {
    const { M, N, rows, columns } = problem;
    return entriesWith(problem, rows, columns, (i, j) => [
      entryAt(M, i * columns + j),
      negated(entryAt(N, i * columns + j)),
    ]);
  }
  const { A, E, degreesOfFreedom: n } = problem;
  const leading = (i: number, j: number): Coefficient => (E ? entryAt(E, i * A.rows + j) : Number(i === j));
  const own = (i: number, j: number): Coefficient => entryAt(A, i * A.rows + j);
  if (n !== undefined)
    return entriesWith(problem, n, n, (i, j) => [
      negated(own(n + i, j)),
      negated(own(n + i, n + j)),
      leading(n + i, n + j),
    ]);
  if (problem.rows + problem.columns === 0)
    return entriesWith(problem, A.rows, A.rows, (i, j) => [own(i, j), negated(leading(i, j))]);
  throw new McMillanError(
    "model",
    "expected a polynomial matrix, not a system with inputs or outputs; rmzeros and rmpoles take that",
  );
}

/** The entries with the factors divided out that they have over constants. */
function asPolynomial(given: Problem): EntriesProblem {
  const problem = asEntries(given);
  if (problem.denominators.every(({ length }) => length === 1)) return problem;
  return entriesWith(problem, problem.rows, problem.columns, (i, j) => {
    const [top, bottom] = [problem.numerators, problem.denominators].map((all) =>
      all[i * problem.columns + j].map(widen),
    );
    const { quotient, remainder } = divide(gaussians, top, monic(gaussians, bottom));
    if (remainder.some((c) => !gaussians.isZero(c)))
      throw new McMillanError(
        "model",
        "expected a polynomial, but this entry has a pole; rmzeros and rmpoles take a rational matrix",
        { entry: `R[${i}][${j}]` },
      );
    return quotient.map((c) => narrow(gaussians.div(c, bottom[bottom.length - 1])));
  });
}

interface Analysed extends Findings {
  readonly problem: EntriesProblem;
  /** With the partial multiplicities of 0 in λ^grade·P(1/λ) as `id`. */
  readonly info: KRInfo;
  readonly iz: number[];
  readonly ip: number[];
}

function onPolynomial<R>(
  caller: FunctionName,
  args: ModelArguments,
  detail: Query["detail"],
  work: (found: Analysed, settings: Settings) => R,
): R {
  return callOnModel(caller, args, (given, settings) => {
    const problem = asPolynomial(given);
    const degree = problem.numerators.reduce((most, p) => Math.max(most, p.length - 1), 0);
    const { grade = degree } = settings;
    if (grade < degree)
      throw optionError(
        "grade",
        `the coefficient P${degree} is not zero, so the grade must be at least ${degree}, not ${grade}`,
      );
    const found = find(problem, settings, { realization: "pencil", zeros: true, poles: true, detail });
    const { zeros, poleDivisors } = found.counts;
    const [iz, ip] = [atInfinity(zeros.infinite), atInfinity(poleDivisors)];
    const level = new Array<number>(Math.max(0, zeros.rank - iz.length - ip.length)).fill(0);
    const id = [...ip.map((k) => -k), ...level, ...iz]
      .map((k) => grade + k)
      .filter((size) => size > 0)
      .sort((a, b) => a - b);
    return work({ ...found, problem, info: { ...infoOf(found.counts), id }, iz, ip }, settings);
  });
}

/** The finite and infinite eigenvalues of a polynomial matrix, like `polyeig`. A singular one gives those of its regular part. */
export function pmeigvals(...args: ModelArguments): PolynomialEigenvalues {
  return onPolynomial("pmeigvals", args, "roots", ({ problem, zeros, info, provenance }, settings) => {
    const isRegular = info.nrank === Math.max(problem.rows, problem.columns);
    const found = settings.vectors && isRegular ? eigenvectorsOf(problem, settings, zeros) : null;
    if (settings.vectors && !found) {
      const message =
        "The option vectors has no effect: a singular polynomial has null vectors at every point, which rmnull gives.";
      provenance.warnings.push({ code: "unused-option", message });
    }
    const vectors = found && {
      vectors: found.map(({ vector }) => vector),
      backwardErrors: found.map(({ backwardError }) => backwardError),
    };
    return { val: valuesOf(zeros, sum(info.id)), info, ...vectors, ...announce(settings, provenance) };
  });
}

/** The Kronecker structure of a polynomial matrix, and the multiplicities of its zeros and poles at infinity. */
export function pmkstruct(...args: ModelArguments): PolynomialStructure {
  return onPolynomial("pmkstruct", args, "counts", ({ info, iz, ip, provenance }, settings) => ({
    info,
    iz,
    ip,
    ...announce(settings, provenance),
  }));
}

/** The finite and infinite zeros of a polynomial matrix. */
export function pmzeros(...args: ModelArguments): ZerosResult {
  return onPolynomial("pmzeros", args, "roots", ({ zeros, info, iz, provenance }, settings) => ({
    val: valuesOf(zeros, sum(iz)),
    iz,
    info,
    ...announce(settings, provenance),
  }));
}

/** The poles of a polynomial matrix, which are all at infinity. */
export function pmpoles(...args: ModelArguments): PolesResult {
  return onPolynomial("pmpoles", args, "counts", ({ info, ip, provenance }, settings) => ({
    val: valuesOf([], sum(ip)),
    ip,
    id: info.id,
    ...announce(settings, provenance),
  }));
}

/** The normal rank of a polynomial matrix. Warnings go to `onWarning`. */
export function pmrank(...args: ModelArguments): number {
  return callOnModel("pmrank", args, (problem, settings) => normalRank(asPolynomial(problem), settings, "pencil"));
}
