// The structure of a model for all values of its parameters. docs/parameters.md says why the answer is complete.
import type { Writing } from "../../input/problem.js";
import type { Settings } from "../settings.js";
import type { Structure } from "../structure.js";
import { type ExactException, findExceptions } from "./exceptions.js";
import { genericRun, unusedParameters } from "./generic.js";
import { type ExactFactor, exactFactors } from "./polynomials.js";
import { type StableRanges, stableRanges } from "./ranges.js";
import type { Family } from "./reading.js";
import { Search } from "./search.js";

export interface FamilyFindings {
  readonly model: Writing & { readonly rows: number; readonly columns: number };
  readonly generic: Structure;
  readonly zeros: readonly ExactFactor[];
  readonly poles: readonly ExactFactor[];
  /** The parameters that the model does not depend on. */
  readonly unused: readonly string[];
  /** Sought only with one parameter. */
  readonly exceptions: readonly ExactException[];
  /** Likewise. */
  readonly stability?: StableRanges;
}

/** `discrete` overrules the model's own word on time. */
export function findFamily(family: Family, settings: Settings, discrete?: boolean): FamilyFindings {
  const search = new Search(settings.progress);
  const run = genericRun(search, family, settings);
  const isSingle = family.parameters.length === 1;
  const findings = {
    model: { ...run.problem, discrete: discrete ?? run.problem.discrete },
    unused: unusedParameters(search, run).map((k) => family.parameters[k]),
    generic: run.structure,
    exceptions: isSingle ? findExceptions(search, family, run, settings) : [],
    zeros: exactFactors(search, run, run.zeros, "zeros"),
    poles: exactFactors(search, run, run.poles, "poles"),
  };
  return isSingle ? { ...findings, stability: stableRanges(run, findings, settings) } : findings;
}
