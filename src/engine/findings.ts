// The structure and the roots of a model, in whichever arithmetic the options and the data call for.
import type { Problem } from "../input/problem.js";
import { type Counts, reduceInPlace } from "../realization/structure.js";
import { exactRoots } from "./exact/exact-roots.js";
import { exactStructure } from "./exact/exact-structure.js";
import { guide } from "./exact/modular.js";
import { isLongScalar } from "./exact/scalar.js";
import { inChosenArithmetic, runInexact } from "./policy.js";
import type { Settings } from "./settings.js";
import type { Arithmetic, Provenance, Root, Warning } from "./types.js";
import { type Answer, type Query, structureJob } from "./values.js";

export type { Query };

export interface Findings extends Answer {
  readonly provenance: Provenance;
}

function findExactly(problem: Problem, settings: Settings, query: Query): Findings {
  const found = (counts: Counts, zeros: Root[], poles: Root[]): Findings => ({
    counts,
    zeros,
    poles,
    provenance: { arithmetic: "exact", warnings: [] },
  });
  if (query.detail === "counts") {
    if (isLongScalar(problem, query)) return found(exactStructure(problem, settings, query, false).counts, [], []);
    const { value, certain } = guide(problem, settings, (run) => reduceInPlace(run.context, run.model(), query).counts);
    return found(certain ? value : exactStructure(problem, settings, query, false).counts, [], []);
  }
  const { counts, zeros, poles } = exactStructure(problem, settings, query, query.detail === "orders");
  return found(counts, query.zeros ? exactRoots(zeros, settings) : [], query.poles ? exactRoots(poles, settings) : []);
}

const OUT_OF_RANGE: Warning = {
  code: "out-of-range",
  message: "A finite root is too large for floating point and shows as infinite; the digits option gives its value.",
};

function findInexactly(arithmetic: "float" | "guided", problem: Problem, settings: Settings, query: Query): Findings {
  const { answer, provenance } = runInexact(arithmetic, problem, settings, structureJob(problem, settings, query));
  return { ...answer, provenance };
}

export function findIn(arithmetic: Arithmetic, problem: Problem, settings: Settings, query: Query): Findings {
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
