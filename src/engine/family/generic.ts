// The one run of the staircase over the rational functions of the parameters.
import { exactField } from "../../field/adapters/exact.js";
import { exactly } from "../../field/decisions.js";
import type { ConstantData, EntriesProblem, PolynomialData, Problem, SystemProblem } from "../../input/problem.js";
import { rootClasses } from "../../pencil/elementary-divisors.js";
import type { Regular } from "../../pencil/kronecker.js";
import { monic, over } from "../../polynomial/arithmetic.js";
import { type Power, squareFreeParts } from "../../polynomial/square-free.js";
import { type Request, reduceInPlace } from "../../realization/structure.js";
import { scalarSource } from "../load/exact-sources.js";
import { sizeOf } from "../load/facts.js";
import { start } from "../run.js";
import type { Settings } from "../settings.js";
import { type Structure, toStructure } from "../structure.js";
import { checkSize } from "./limits.js";
import { coefficientsOf, type Family, REQUEST } from "./reading.js";
import type { Search } from "./search.js";
import { Tape } from "./tape.js";
import { recordText } from "./text.js";

export interface GenericRun {
  readonly tape: Tape;
  /** Its coefficients, like all the numbers below, are elements of the tape. */
  readonly problem: Problem;
  readonly structure: Structure;
  /** What the text divides by. Where none is zero, the model is `problem` at that point. */
  readonly textDivisors: readonly number[];
  /** Those and then the pivots. Where none is zero, the run goes the same way and finds the same structure. */
  readonly divisors: readonly number[];
  /** The zero and pole polynomials in monic, square-free, coprime factors. */
  readonly zeros: readonly Power<number>[];
  readonly poles: readonly Power<number>[];
  /** Monic square-free polynomials with the hidden and the cancelled modes among their roots, and else only poles. Null without any. */
  readonly hidden: (() => Power<number>[]) | null;
}

/**
 * Denominators that differ by a factor become equal. The numerators' leading coefficients join the divisors here,
 * since a realization trusts their degrees without dividing by them.
 */
function withMonicDenominators(tape: Tape, problem: EntriesProblem): EntriesProblem {
  const lead = (p: PolynomialData): number => (p.at(-1) as number | undefined) ?? tape.one;
  for (const p of problem.numerators) tape.div(tape.one, lead(p));
  const scaled = (all: readonly PolynomialData[]): PolynomialData[] =>
    all.map((p, k) => over(tape, p as readonly number[], lead(problem.denominators[k])));
  return { ...problem, numerators: scaled(problem.numerators), denominators: scaled(problem.denominators) };
}

const AS_GIVEN: Request = { realization: "given", zeros: true, poles: false };

/** Its system pencil is A − λE. */
function withoutSignals(problem: SystemProblem): SystemProblem {
  const none = (rows: number, columns: number): ConstantData => ({ rows, columns, entries: [] });
  const n = problem.A.rows;
  return { ...problem, rows: 0, columns: 0, B: none(n, 0), C: none(0, n), D: none(0, 0) };
}

export function genericRun(search: Search, family: Family, settings: Settings): GenericRun {
  checkSize("parameters", family.parameters.length);
  const tape = new Tape(search.witnesses(family.parameters.length));
  const { problem, divisors: textDivisors } = recordText(family, tape);
  tape.startCounting();
  const scaled = problem.kind === "entries" ? withMonicDenominators(tape, problem) : problem;
  checkSize("order", sizeOf(scaled));
  const source = scalarSource(exactField(tape), problem.complex, (element) => element as number);
  const { context, model } = start(source, scaled, settings, exactly);
  const { counts, zeros, poles } = reduceInPlace(context, model(), REQUEST);
  const divisors = [...new Set([...textDivisors, ...tape.takeDivisors()])];
  const factors = (parts: readonly Regular[]): Power<number>[] =>
    parts.flatMap((regular) => rootClasses(context, regular, false));
  const structure = toStructure(counts);
  const losesStates = scaled.kind === "system" && counts.dynamicStates > counts.finitePoles;
  const eigenvalues = (): Power<number>[] => {
    if (!losesStates) return [];
    const dynamics = start(source, withoutSignals(scaled), settings, exactly);
    return factors(reduceInPlace(dynamics.context, dynamics.model(), AS_GIVEN).zeros);
  };
  const hidden = (): Power<number>[] => [
    ...eigenvalues(),
    ...(problem.cancelled ?? []).flatMap((p) => squareFreeParts(context, monic(tape, p as readonly number[]))),
  ];
  return {
    tape,
    problem,
    structure,
    textDivisors,
    divisors,
    zeros: factors(zeros),
    poles: factors(poles),
    hidden: losesStates || problem.cancelled?.length ? hidden : null,
  };
}

/** The positions of the parameters on which no coefficient of the model depends. */
export function unusedParameters(search: Search, { tape, problem }: GenericRun): number[] {
  const coefficients = coefficientsOf(problem);
  const program = tape.program(coefficients);
  return search.witnesses(tape.witness.length).flatMap((other, k) => {
    const moved = program.atWitness(tape.witness.with(k, other));
    return coefficients.every((element, j) => moved?.[j] === tape.atWitness(element)) ? [k] : [];
  });
}
