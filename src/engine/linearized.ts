// A square polynomial matrix or a pencil whose leading coefficients, taken column by column, are plainly invertible.
// One rank then settles its whole structure: with the column degrees dⱼ it has Σdⱼ finite zeros, poles of the orders dⱼ
// at infinity, and nothing else (Kailath, Linear Systems, 6.3). The staircase would only find the same.
import { timesPowerOfTwo } from "../../exact/rational.js";
import { identity, LostToRounding, rowsOf } from "../field/blocks.js";
import type { Block, Factorization } from "../field/field.js";
import type { EntriesProblem, Problem } from "../input/problem.js";
import type { Regular } from "../pencil/kronecker.js";
import { balanceInPlace } from "../pencil/pencil.js";
import type { PencilModel } from "../realization/model.js";
import { type Reduction, type Request, reduceInPlace } from "../realization/structure.js";
import { sum } from "./counts.js";
import { MARGIN } from "./doubles/verdicts.js";
import { UnusablePrime } from "./load/exact-sources.js";
import { degreeBound, isPolynomial, lineDegrees, longestFor, withUnitDenominators } from "./load/facts.js";
import type { Run } from "./run.js";
import type { Settings } from "./settings.js";
import { COARSE_NOISE } from "./uncertainty.js";

interface Linear {
  readonly degrees: readonly number[];
  readonly leading: Block;
  /** Of all the coefficients. */
  readonly norm: number;
  regular(leading: Factorization): Regular;
}

function ofPencil({ context, model }: Run): Linear {
  const { M, E, frequency } = balanceInPlace(context, (model() as PencilModel).pencil).pencil;
  const norm = Math.hypot(context.field.norm(M), context.field.norm(E));
  const regular = { A: M, E, frequency, scale: norm / Math.sqrt(M.rows), transformed: false };
  return { degrees: new Array<number>(M.rows).fill(1), leading: E, norm, regular: () => regular };
}

/** P(λ) = L·diag(λ^dⱼ) + R·Ψ(λ), where Ψ holds the lower powers. The companion matrix has the rows of −L⁻¹·R. */
function ofPolynomial({ context: { field }, source }: Run, problem: EntriesProblem): Linear {
  const { rows: n, numerators } = problem;
  const scaling = source.scaling?.(problem).outer;
  const frequency = scaling?.frequency ?? 0;
  const [, degrees] = lineDegrees(problem);
  const firsts = degrees.map((_, j) => sum(degrees.slice(0, j)));
  const order = sum(degrees);
  /** The columns of the coefficients, each given by its column and its power in P. */
  const loaded = (columns: readonly number[], powers: readonly number[]): Block => {
    const [{ length }, others] = [columns, new Map<number, unknown>()];
    const entries = new Float64Array(n * length);
    for (let i = 0, at = 0; i < n; i++) {
      for (let k = 0; k < length; k++, at++) {
        const p = numerators[i * n + columns[k]];
        const value = powers[k] < p.length ? p[powers[k]] : 0;
        const exponent = scaling ? scaling.rows[i] + scaling.columns[columns[k]] + powers[k] * frequency : 0;
        if (typeof value === "number") entries[at] = timesPowerOfTwo(value, exponent);
        else others.set(at, source.scalar(value, exponent));
      }
    }
    const block = field.zeros(n, length);
    source.fill(block, { rows: n, columns: length, entries });
    for (const [at, value] of others) field.set(block, Math.floor(at / length), at % length, value);
    return block;
  };
  const lower = degrees.map((length) => Array.from({ length }, (_, power) => power));
  const leading = loaded([...degrees.keys()], degrees);
  const rest = loaded(
    lower.flatMap((powers, j) => powers.map(() => j)),
    lower.flat(),
  );
  const regular = (factorization: Factorization): Regular => {
    const [A, one] = [field.zeros(order, order), identity(field, 1)];
    factorization.solve(rest);
    for (const [j, first] of firsts.entries()) {
      const last = first + degrees[j] - 1;
      for (let k = first; k < last; k++) field.set(A, k, k + 1, field.one);
      if (last >= first) field.addProduct(rowsOf(A, last, last + 1), one, rowsOf(rest, j, j + 1), -1);
    }
    return { A, E: null, frequency, scale: field.norm(A) / Math.sqrt(order), transformed: true };
  };
  return { degrees, leading, norm: Math.hypot(field.norm(leading), field.norm(rest)), regular };
}

/** What the pencil realization and its two pencils would show. */
function reductionOf(degrees: readonly number[], regular: Regular, request: Request): Reduction {
  const poles = degrees.flatMap((degree) => (degree > 0 ? [degree + 1] : [])).sort((a, b) => a - b);
  const [n, finite] = [degrees.length, sum(degrees)];
  const ones = (count: number): number[] => new Array<number>(count).fill(1);
  const order = finite - poles.length;
  return {
    counts: {
      zeros: { rightIndices: [], leftIndices: [], infinite: ones(n - poles.length), finite, rank: n },
      finitePoles: 0,
      poleDivisors: request.poles ? [...ones(order + 2 * n - sum(poles)), ...poles] : [],
      order,
      dynamicStates: 0,
    },
    zeros: [regular],
    poles: [],
    realization: null,
  };
}

/** The reduction of a model in one field after another. The first decides for all whether the shortcut is taken. */
export function reducerOf(problem: Problem, settings: Settings, request: Request): (run: Run) => Reduction {
  const isSquare = problem.rows === problem.columns && problem.rows > 1 && degreeBound(problem) <= longestFor(problem);
  const mayApply = isSquare && request.realization === "pencil" && request.zeros && !settings.tolerance;
  let applies = mayApply && (problem.kind === "pencil" || isPolynomial(problem)) ? undefined : false;
  return (run) => {
    const { context } = run;
    if (applies === false) return reduceInPlace(context, run.model(), request);
    const { degrees, leading, norm, regular } =
      problem.kind === "entries" ? ofPolynomial(run, withUnitDenominators(problem)) : ofPencil(run);
    const factorization = context.field.factor(leading);
    const evidence = factorization?.evidence();
    const least = evidence && "values" in evidence ? Math.min(...evidence.values) : null;
    applies ??= factorization !== null && (least === null || least > MARGIN * COARSE_NOISE * norm);
    if (!applies) return reduceInPlace(context, run.model(), request);
    // Only a field that rounds has a norm.
    if (!factorization)
      throw norm > 0
        ? new LostToRounding("the leading coefficient is singular in floating point")
        : new UnusablePrime();
    const question = { phase: "zeros", step: "leading coefficient", index: 0, rows: 1, columns: 1, norm } as const;
    if (least !== null) context.decisions.note(question, { values: [least], bounds: true }, 1);
    return reductionOf(degrees, regular(factorization), request);
  };
}
