// The exact structure of R, and the number of primes that proves it. docs/architecture.md has the argument.
import { during } from "../../field/decisions.js";
import type { Problem } from "../../input/problem.js";
import { determinantInPlace, standardMatrix } from "../../pencil/characteristic.js";
import { type RootClass, rootClasses } from "../../pencil/elementary-divisors.js";
import { kroneckerInPlace } from "../../pencil/kronecker.js";
import { orderOf } from "../../pencil/pencil.js";
import { divide, monic, type Polynomial, productOf } from "../../polynomial/arithmetic.js";
import { type Power, squareFreeParts } from "../../polynomial/square-free.js";
import type { FieldModel } from "../../realization/model.js";
import { type Counts, type Request, reduceInPlace } from "../../realization/structure.js";
import { degreeBound, linesOf } from "../load/facts.js";
import type { Settings } from "../options.js";
import { heightOf, type IntegerVector, minorHeight, poleHeight } from "./heights.js";
import { type ExactTask, exactlyOver, type Lifted } from "./lift.js";
import type { Run } from "./run.js";

/** "cancelled" factors are those of the common denominator q that are no poles. */
type Role = "zeros" | "poles" | "cancelled";

interface Shape {
  readonly counts: Counts;
  readonly factors: readonly { role: Role; multiplicity: number; orders?: readonly number[] }[];
}

/** A square-free factor, made monic by its denominator, whose roots all have the same multiplicities. */
export interface ExactFactor {
  readonly polynomial: IntegerVector;
  readonly multiplicity: number;
  readonly orders?: readonly number[];
}

export interface ExactStructure {
  readonly counts: Counts;
  readonly zeros: readonly ExactFactor[];
  readonly poles: readonly ExactFactor[];
}

function expand<T>(run: Run<T>, powers: readonly Power<T>[]): Polynomial<T> {
  return productOf(
    run.context.field,
    powers.flatMap(({ factor, multiplicity }) => new Array(multiplicity).fill(factor)),
  );
}

/** q made monic: the product of each line's denominators, or det(λE − A). */
function commonDenominator<T>({ context }: Run<T>, problem: Problem, model: FieldModel<T>): Polynomial<T> {
  const { field } = context;
  if (model.kind === "entries") {
    const used = problem.kind === "entries" ? linesOf(problem).map((line) => line.distinct) : [];
    return monic(
      field,
      productOf(
        field,
        used.flat().map((k) => model.denominators[k]),
      ),
    );
  }
  const n = orderOf(model.pencil);
  const { regular } = kroneckerInPlace(during(context, "poles"), {
    ...model.pencil,
    M: model.pencil.M.block(0, n, 0, n),
  });
  return determinantInPlace(field, standardMatrix(field, regular));
}

function total(list: readonly number[]): number {
  return list.reduce((a, b) => a + b, 0);
}

/** Minimal indices as even as their sum allows cannot be the work of an unlucky prime. Others need a rank of a convolution matrix. */
function indexBits(indices: readonly number[], vectorLength: number, entryBits: number): number {
  const last = indices.length - 1;
  return last < 1 || indices[last] - indices[0] < 2 ? 0 : (indices[last - 1] + 1) * vectorLength * entryBits;
}

function proofBits(problem: Problem, request: Request, { shape, vectors }: Lifted<Shape>): number {
  const [H, degree] = [minorHeight(problem), degreeBound(problem)];
  const factors = shape.factors.map((factor, k) => ({ ...factor, bits: heightOf(vectors[k]) }));
  const weight = (...roles: Role[]): number =>
    total(factors.map((f) => (roles.includes(f.role) ? f.bits * f.multiplicity : 0)));
  const { rightIndices, leftIndices } = shape.counts.zeros;
  // Liouville's inequality: a minor that vanishes at a root modulo this much vanishes there.
  const atRoots = (chosen: typeof factors): number =>
    Math.max(
      0,
      ...chosen.map((f) => degree * (1 + (f.role === "zeros" ? f.bits : Math.min(f.bits, poleHeight(problem))))),
    );
  const byDivision = (total(rightIndices) + total(leftIndices) + 1) * (weight("zeros", "cancelled") + 1);
  const claims = Math.max(
    weight("poles", "cancelled") + 1,
    atRoots(factors.filter((f) => f.role === "cancelled" || (f.orders && f.multiplicity > 1))),
    Math.min(byDivision, atRoots(factors.filter((f) => f.role === "zeros"))),
  );
  const given = request.realization === "given" && problem.kind === "system" ? problem.A.rows : 0;
  const [rows, columns] = [problem.rows + given, problem.columns + given];
  const entryBits = H + Math.log2(rows + columns + 1);
  const linear = given > 0 || problem.kind === "pencil";
  const indices = linear
    ? Math.max(indexBits(rightIndices, 2, H), indexBits(leftIndices, 2, H))
    : Math.max(indexBits(rightIndices, columns, entryBits), indexBits(leftIndices, rows, entryBits));
  // The non-dynamic modes of a descriptor realization come from the rank of a Hankel matrix of the polynomial part.
  const chain = request.realization === "descriptor" ? shape.counts.order - shape.counts.finitePoles : 0;
  const span =
    problem.kind === "entries"
      ? polynomialDegree(problem.numerators, problem.denominators) + 1
      : problem.kind === "pencil"
        ? 1
        : chain;
  const hankel =
    chain === 0
      ? 0
      : (problem.kind === "system" ? chain + 1 : span) * (span + 1) * (H + Math.log2(span + 1) * problem.rows);
  return Math.max(H + claims, indices, hankel) + 2;
}

function polynomialDegree(
  numerators: readonly (readonly unknown[])[],
  denominators: readonly (readonly unknown[])[],
): number {
  return numerators.reduce((most, p, k) => Math.max(most, p.length - denominators[k].length), 0);
}

export function structureTask(problem: Problem, request: Request, withOrders: boolean): ExactTask<Shape> {
  return {
    image(run) {
      const { context } = run;
      const { counts, zeros, poles, realization } = reduceInPlace(context, run.model(), request);
      const classes: Record<Role, RootClass<unknown>[]> = {
        zeros: zeros.flatMap((regular) => rootClasses(context, regular, withOrders)),
        poles: poles.flatMap((regular) => rootClasses(context, regular, withOrders)),
        cancelled: [],
      };
      if (realization && problem.kind !== "pencil" && counts.finitePoles < degreeBound(problem)) {
        const q = commonDenominator(run, problem, run.model());
        classes.cancelled = squareFreeParts(context, divide(context.field, q, expand(run, classes.poles)).quotient);
      }
      const all = (["zeros", "poles", "cancelled"] as const).flatMap((role) =>
        classes[role].map((found) => ({ role, ...found })),
      );
      return { shape: { counts, factors: all }, vectors: all.map(({ factor }) => factor) };
    },
    proofBits: (candidate) => proofBits(problem, request, candidate),
  };
}

export function exactStructure(
  problem: Problem,
  settings: Settings,
  request: Request,
  withOrders: boolean,
): ExactStructure {
  const { shape, vectors } = exactlyOver(problem, settings, structureTask(problem, request, withOrders));
  const having = (role: Role): ExactFactor[] =>
    shape.factors.flatMap(({ role: own, multiplicity, orders }, k) =>
      own === role ? [{ polynomial: vectors[k], multiplicity, orders }] : [],
    );
  return { counts: shape.counts, zeros: having("zeros"), poles: having("poles") };
}
