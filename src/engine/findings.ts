// The structure and the roots of a model, in whichever arithmetic the options and the data call for.

import type { ConstantData, Problem, SystemProblem } from "../input/problem.js";
import { SingularSystem } from "../realization/model.js";
import { type Counts, reduceInPlace } from "../realization/structure.js";
import { PROOF_SECONDS } from "./costs.js";
import { atInfinity, sum } from "./counts.js";
import { exactRoots } from "./exact/exact-roots.js";
import { exactStructure } from "./exact/exact-structure.js";
import { guide } from "./exact/modular.js";
import { isLongScalar } from "./exact/scalar.js";
import { lacksPorts, without, withoutInputs, withoutOutputs } from "./hidden.js";
import { once } from "./load/facts.js";
import { inChosenArithmetic, runInexact } from "./policy.js";
import { withProof } from "./proof/prove.js";
import { merged } from "./provenance.js";
import { keepingForms, type Settings } from "./settings.js";
import type { Arithmetic, Root, Warning } from "./types.js";
import { type Findings, type Query, structureJob } from "./values.js";

export type { Findings, Query };

function findExactly(problem: Problem, settings: Settings, query: Query): Findings {
  const found = (counts: Counts, zeros: Root[], poles: Root[]): Findings => ({
    counts,
    zeros,
    poles,
    isAsWritten: true,
    isCountProved: true,
    provenance: { arithmetic: "exact", warnings: [] },
  });
  if (query.detail === "counts") {
    if (isLongScalar(problem, query)) return found(exactStructure(problem, settings, query, false).counts, [], []);
    const { value, certain } = guide(problem, settings, (run) => reduceInPlace(run.context, run.model(), query).counts);
    return found(certain ? value : exactStructure(problem, settings, query, false).counts, [], []);
  }
  const { counts, zeros, poles } = exactStructure(problem, settings, query, query.detail === "orders");
  const { discrete } = problem;
  return found(
    counts,
    query.zeros ? exactRoots(zeros, settings, discrete) : [],
    query.poles ? exactRoots(poles, settings, discrete) : [],
  );
}

const OUT_OF_RANGE: Warning = {
  code: "out-of-range",
  message: "A finite root is too large for floating point and shows as infinite; the digits option gives its value.",
};

function findInexactly(arithmetic: "float" | "guided", problem: Problem, given: Settings, query: Query): Findings {
  const settings = given.prove ? keepingForms(given) : given;
  const { answer, provenance } = runInexact(arithmetic, problem, settings, structureJob(problem, settings, query));
  const found = { ...answer, provenance };
  if (!settings.prove || query.detail === "counts") return found;
  return withProof(problem, settings, query, found, () =>
    findExactly(problem, { ...settings, arithmetic: "exact", patience: PROOF_SECONDS }, query),
  );
}

/** For further work on the same model: ranks that were those of the data as written stay so. */
export function followingArithmetic({ provenance: { arithmetic }, isAsWritten }: Findings): Arithmetic {
  return isAsWritten && arithmetic === "float" ? "guided" : arithmetic;
}

/** The analysis, the modes and their table ask for the same pencils, so one call finds each once. */
const remembered = once((_: ConstantData) => new Map<string, Findings>());

/** The zeros of a system's own pencil. `isRegular` says that A − λE is known to be so. */
export function pencilRoots(
  arithmetic: Arithmetic,
  system: SystemProblem,
  settings: Settings,
  detail: Query["detail"],
  isRegular: boolean,
): Findings {
  const keyOf = (own: Query["detail"]): string =>
    JSON.stringify([arithmetic, system.rows, system.columns, system.rounded, own, settings.tolerance, settings.prove]);
  const known = remembered(system.A);
  const found =
    known.get(keyOf(detail)) ??
    (detail === "counts" ? known.get(keyOf("orders")) : undefined) ??
    findIn(arithmetic, system, settings, { realization: "given", zeros: true, poles: false, detail, isRegular });
  known.set(keyOf(detail), found);
  return found;
}

/** The poles of a model that lacks inputs or outputs: the eigenvalues of A − λE, less those that its other ports hide. */
function findModes(arithmetic: Arithmetic, system: SystemProblem, settings: Settings, { detail }: Query): Findings {
  const all = pencilRoots(arithmetic, withoutInputs(withoutOutputs(system)), settings, detail, false);
  const { finite, infinite, rightIndices } = all.counts.zeros;
  if (rightIndices.length > 0) throw new SingularSystem(arithmetic === "float");
  const hidden = system.rows + system.columns > 0 ? pencilRoots(arithmetic, system, settings, detail, true) : null;
  const none = (length: number): number[] => new Array(length).fill(0);
  const counts: Counts = {
    zeros: { rightIndices: none(system.columns), leftIndices: none(system.rows), infinite: [], finite: 0, rank: 0 },
    finitePoles: finite - (hidden?.counts.zeros.finite ?? 0),
    poleDivisors: infinite,
    order: system.A.rows,
    dynamicStates: finite + sum(atInfinity(infinite)),
  };
  const both = hidden ? [all, hidden] : [all];
  return {
    counts,
    zeros: [],
    poles: without(all.zeros, hidden?.zeros ?? []),
    isAsWritten: both.every(({ isAsWritten }) => isAsWritten),
    isCountProved: both.every(({ isCountProved }) => isCountProved),
    provenance: merged(both.map(({ provenance }) => provenance)),
  };
}

export function findIn(arithmetic: Arithmetic, problem: Problem, settings: Settings, query: Query): Findings {
  if (query.realization !== "given" && lacksPorts(problem)) return findModes(arithmetic, problem, settings, query);
  settings.progress("reduction", 0);
  const findings =
    arithmetic === "exact"
      ? findExactly(problem, settings, query)
      : findInexactly(arithmetic, problem, settings, query);
  const overflows = ({ re, im }: Root): boolean => !Number.isFinite(re) || !Number.isFinite(im);
  if (findings.zeros.some(overflows) || findings.poles.some(overflows)) findings.provenance.warnings.push(OUT_OF_RANGE);
  return findings;
}

export function find(problem: Problem, settings: Settings, query: Query): Findings {
  const work = (arithmetic: Arithmetic): Findings => findIn(arithmetic, problem, settings, query);
  if (settings.arithmetic !== "auto" || problem.rounded || !isLongScalar(problem, query))
    return inChosenArithmetic(problem, settings, work);
  // Only a pole and a zero that nearly meet could cancel in a scalar, so no margin needs a run in doubles.
  return { ...work("exact"), margin: 1 };
}
