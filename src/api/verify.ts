// Judging another solver's answer.
import { distance, modulus } from "../../float/complex.js";
import { analysisOf, type Complete, degreeOf, hasEigenvalues, isInDoubt } from "../engine/analysis.js";
import { type Comparison, compared, type Truth } from "../engine/claims.js";
import { find } from "../engine/findings.js";
import { lacksPorts, withoutInputs, withoutOutputs } from "../engine/hidden.js";
import { announce, merged } from "../engine/provenance.js";
import type { Settings } from "../engine/settings.js";
import { zeroPencil } from "../engine/spectrum/candidates.js";
import { denominatorPencils, dynamicsPencil } from "../engine/spectrum/written-pencil.js";
import { McMillanError } from "../errors.js";
import type { Model } from "../input/model.js";
import { toProblem } from "../input/normalize.js";
import type { Problem } from "../input/problem.js";
import { call, isOptions, withinLimits } from "./call.js";
import { rmeval } from "./evaluation.js";
import { passedOn } from "./honoured.js";
import { lowestTerms } from "./realizations.js";
import type { Complex, Options, Provenance, Root } from "./types.js";

export type { Comparison };

/** What another solver has answered. Roots repeat by multiplicity, and infinite ones are passed over. */
export interface Claim {
  readonly poles?: ArrayLike<number | Complex>;
  readonly zeros?: ArrayLike<number | Complex>;
  readonly rank?: number;
  /** The McMillan degree. */
  readonly degree?: number;
  /** A minimal model with the same transfer function. */
  readonly reduced?: Model;
}

export interface Verification extends Provenance {
  readonly ok: boolean;
  /** Set if the two answers differ and ours has a warning on its structure, so that the fault may be on either side. */
  readonly undecided: boolean;
  readonly poles?: Comparison;
  readonly zeros?: Comparison;
  readonly rank?: { readonly claimed: number; readonly actual: number };
  readonly degree?: { readonly claimed: number; readonly actual: number };
  readonly reduced?: { readonly sameResponse: boolean; readonly minimal: boolean };
}

const MEMBERS = ["poles", "zeros", "rank", "degree", "reduced"] as const;
/** How many frequencies the responses are compared at. */
const FREQUENCIES = 12;

function claimError(entry: string, reason: string): McMillanError {
  return new McMillanError("model", reason, { entry: `claim${entry}` });
}

function finiteRoots(name: string, list: unknown): Complex[] {
  if (!Array.isArray(list) && !(list instanceof Float64Array))
    throw claimError(`.${name}`, "expected a list of numbers or of {re, im}");
  return Array.from<unknown>(list).flatMap((value, k) => {
    const { re, im = 0 } = (typeof value === "number" ? { re: value } : (value ?? {})) as Partial<Complex>;
    if (Math.abs(re ?? 0) === Infinity || Math.abs(im) === Infinity) return [];
    if (typeof re !== "number" || typeof im !== "number" || Number.isNaN(re + im))
      throw claimError(`.${name}[${k}]`, "expected a number or {re, im}, and no NaN");
    return [{ re, im }];
  });
}

function checked(claim: Claim): Omit<Claim, "poles" | "zeros"> & Partial<Record<"poles" | "zeros", Complex[]>> {
  const given = isOptions(claim) ? Object.entries(claim).filter(([, value]) => value !== undefined) : [];
  if (given.length === 0) throw claimError("", `expected an object with any of ${MEMBERS.join(", ")}`);
  for (const [name, value] of given) {
    if (!(MEMBERS as readonly string[]).includes(name))
      throw claimError(`.${name}`, `unknown member; a claim has ${MEMBERS.join(", ")}`);
    if ((name === "rank" || name === "degree") && !(Number.isInteger(value) && value >= 0))
      throw claimError(`.${name}`, "expected a whole number that is not negative");
  }
  const { poles, zeros } = claim;
  return {
    ...claim,
    poles: poles === undefined ? poles : finiteRoots("poles", poles),
    zeros: zeros === undefined ? zeros : finiteRoots("zeros", zeros),
  };
}

/** The runs that it takes are added to `runs`. */
function truthOf(
  name: "poles" | "zeros",
  problem: Problem,
  settings: Settings,
  found: Complete,
  runs: Provenance[],
): Truth {
  const { complex } = problem;
  const { uncontrollable, unobservable, cancelled } = found.hidden;
  const hidden = [...uncontrollable, ...unobservable, ...cancelled];
  if (problem.kind === "system" && settings.invariant) {
    const system = name === "poles" ? withoutInputs(withoutOutputs(problem)) : problem;
    const own = find(system, settings, {
      realization: "given",
      zeros: true,
      poles: false,
      detail: "orders",
      isRegular: true,
    });
    runs.push(own.provenance);
    return {
      roots: own.zeros,
      hidden: name === "zeros" ? hidden : [],
      complex,
      pencils: () => [zeroPencil(system, "regular", own.counts.zeros.rank)],
    };
  }
  if (name === "zeros")
    return {
      roots: found.zeros,
      hidden,
      complex,
      pencils: () => (lacksPorts(problem) ? [] : [zeroPencil(problem, "transfer", found.counts.zeros.rank)]),
    };
  const pencils = (): ReturnType<Truth["pencils"]> =>
    problem.kind === "entries"
      ? denominatorPencils(problem).map(({ pencil }) => pencil)
      : problem.kind === "system"
        ? [dynamicsPencil(problem)]
        : [];
  return { roots: found.poles, hidden, complex, pencils };
}

/** Beside the frequency axis, across the frequencies of the roots. */
function pointsAcross(roots: readonly Root[], discrete: boolean): Complex[] {
  const frequencies = roots
    .map((z) => (discrete ? Math.min(Math.PI, Math.hypot(Math.log(modulus(z)), Math.atan2(z.im, z.re))) : modulus(z)))
    .filter((omega, k) => omega > (roots[k].error ?? 0) && omega < Infinity)
    .sort((a, b) => a - b);
  const stride = Math.ceil(frequencies.length / FREQUENCIES);
  const chosen = frequencies.filter((_, k) => k % stride === 0 || k === frequencies.length - 1);
  return [...new Set(chosen.length > 0 ? chosen : [1])].map((omega) => {
    const re = 0.0137 * omega;
    return discrete ? { re: Math.exp(re) * Math.cos(omega), im: Math.exp(re) * Math.sin(omega) } : { re, im: omega };
  });
}

function judgedModel(
  model: Model,
  options: Options | undefined,
  problem: Problem,
  settings: Settings,
  found: Complete,
  claim: Model,
): Verification["reduced"] {
  const reduced = withinLimits(toProblem(claim));
  const own = analysisOf(reduced, { ...settings, prove: false }, false);
  const minimal =
    reduced.kind === "entries"
      ? (lowestTerms(reduced, { ...settings, warn() {} }).D.flat() as unknown[][]).every(
          (p, k) => reduced.numerators[k].length === 0 || p.length === reduced.denominators[k].length,
        )
      : reduced.kind === "pencil" || own.counts.dynamicStates <= degreeOf(own);
  const { inputs, outputs } = options ?? {};
  const responseOf = (of: Model, point: Complex, channels = {}): Complex[] =>
    rmeval(of, point, passedOn({ arithmetic: "float", complex: true, ...channels } as const)).flat();
  const agreesAt = (point: Complex): boolean => {
    const [ours, theirs] = [responseOf(model, point, { inputs, outputs }), responseOf(claim, point)];
    const size = ours.reduce((most, z) => Math.max(most, modulus(z)), 0);
    return ours.every((z, k) => distance(z, theirs[k]) <= 10 ** -settings.agree * size);
  };
  const isAlike = reduced.rows === problem.rows && reduced.columns === problem.columns;
  const points = [
    ...pointsAcross([...found.poles, ...found.zeros], problem.discrete ?? false),
    ...pointsAcross(own.poles, problem.discrete ?? false),
  ];
  return { sameResponse: isAlike && points.every(agreesAt), minimal };
}

/** Compares another solver's answer with ours, and says what is missing, what is spurious and how many digits are right. */
export function verify(model: Model, claim: Claim, options?: Options): Verification {
  const { poles, zeros, rank, degree, reduced } = checked(claim);
  return call(
    "verify",
    () => toProblem(model),
    options,
    (problem, settings) => {
      const found = analysisOf(problem, settings);
      const runs = [found.provenance];
      const comparison = (name: "poles" | "zeros", claimed: Complex[]): Comparison => {
        // A polynomial has no finite poles, so what is listed under that name is its eigenvalues.
        const meant = hasEigenvalues(problem) && claimed.length > 0 ? "zeros" : name;
        const tick = (share: number): void => settings.progress(`spurious ${name}`, share);
        return compared(claimed, truthOf(meant, problem, settings, found, runs), settings.agree, tick);
      };
      const result = {
        ...(poles && { poles: comparison("poles", poles) }),
        ...(zeros && { zeros: comparison("zeros", zeros) }),
        ...(rank !== undefined && { rank: { claimed: rank, actual: found.counts.zeros.rank } }),
        ...(degree !== undefined && { degree: { claimed: degree, actual: degreeOf(found) } }),
        ...(reduced !== undefined && { reduced: judgedModel(model, options, problem, settings, found, reduced) }),
      };
      const ok =
        [result.poles, result.zeros].every((roots) => !roots || roots.missing.length + roots.spurious.length === 0) &&
        [result.rank, result.degree].every((count) => count?.claimed === count?.actual) &&
        (!result.reduced || (result.reduced.sameResponse && result.reduced.minimal));
      const provenance = announce(settings, merged(runs));
      // A warning that names a tolerance offers a second reading, which may be the other solver's.
      const undecided = !ok && (isInDoubt(provenance) || provenance.warnings.some(({ rtol, atol }) => rtol || atol));
      return { ok, undecided, ...result, ...provenance };
    },
  );
}
