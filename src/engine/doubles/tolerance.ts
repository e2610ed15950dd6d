// How doubles decide a rank under the user's tolerance, and what they report of any.
import { McMillanError } from "../../errors.js";
import { byThreshold, type Decision, onlyRoutes, type Question } from "../../field/decisions.js";
import type { Coefficient, ConstantData, PolynomialData, Problem } from "../../input/problem.js";
import { magnitudeOf } from "../load/facts.js";
import type { Settings } from "../settings.js";
import type { ToleranceReport } from "../types.js";
import { COARSE_NOISE, toleranceShare } from "../uncertainty.js";
import type { Method } from "./pass.js";
import { byVerdicts, extremes, floorOf } from "./verdicts.js";

/** The user's threshold. Balancing changes the units, so `atol` keeps its ratio to the norm of the data. */
export function thresholdOf(problem: Problem, settings: Settings): ((question: Question) => number) | null {
  const { tolerance, balance } = settings;
  if (!tolerance) return null;
  const { atol, rtol } = tolerance;
  if (!balance && problem.kind !== "entries") return ({ norm }) => Math.max(atol, rtol * norm);
  const share = toleranceShare(problem, settings);
  return ({ norm }) => share * norm;
}

export function floatMethod(problem: Problem, settings: Settings): Method {
  const threshold = thresholdOf(problem, settings);
  if (!threshold) return { rule: byVerdicts(problem), search: { by: "verdicts", within: () => COARSE_NOISE } };
  return {
    rule: byThreshold(threshold),
    search: { by: "tolerance", within: (question) => threshold(question) / question.norm },
  };
}

/** The model without its coefficients of size at most `atol`. */
export function withoutSmallCoefficients(problem: Problem, atol: number): Problem {
  if (atol === 0) return problem;
  const chop = (value: Coefficient): Coefficient => (magnitudeOf(value) <= atol ? 0 : value);
  const matrix = (a: ConstantData): ConstantData => ({
    rows: a.rows,
    columns: a.columns,
    entries:
      a.entries instanceof Float64Array ? a.entries.map((x) => (Math.abs(x) <= atol ? 0 : x)) : a.entries.map(chop),
  });
  const polynomial = (p: PolynomialData): PolynomialData =>
    p.map(chop).slice(0, p.findLastIndex((x) => chop(x) !== 0) + 1);
  if (problem.kind === "pencil") return { ...problem, M: matrix(problem.M), N: matrix(problem.N) };
  if (problem.kind === "system") {
    const { A, B, C, D, E } = problem;
    return { ...problem, A: matrix(A), B: matrix(B), C: matrix(C), D: matrix(D), E: E && matrix(E) };
  }
  const denominators = problem.denominators.map(polynomial);
  const lost = denominators.findIndex((p) => p.length === 0);
  if (lost >= 0) {
    const entry = `D[${Math.floor(lost / problem.columns)}][${lost % problem.columns}]`;
    throw new McMillanError("zero-denominator", `every coefficient of this denominator is at most atol = ${atol}`, {
      entry,
    });
  }
  return { ...problem, numerators: problem.numerators.map(polynomial), denominators };
}

export function toleranceReport(problem: Problem, settings: Settings, decisions: readonly Decision[]): ToleranceReport {
  const { dropped, kept } = extremes(decisions.filter((decision) => !onlyRoutes(decision)));
  const floor = floorOf(problem);
  const settled = dropped <= floor ? floor : Math.max(dropped, Math.sqrt(dropped * kept));
  return { rtol: settings.tolerance?.rtol ?? settled, dropped, kept };
}
