// Sums, products, loops and blocks of models. Where one of them is in state space, so is the result.

import { McMillanError } from "../../../errors.js";
import type { Budget } from "../../algebra/budget.js";
import { isComplex } from "../../algebra/coefficient.js";
import * as entry from "../../algebra/entry.js";
import * as matrix from "../../algebra/matrix.js";
import * as polynomial from "../../algebra/polynomial.js";
import { checkLimit } from "../../limits.js";
import type { PolynomialData } from "../../problem.js";
import { substitute, wholeExponent } from "../scalars.js";
import type { Scope } from "../scope.js";
import { deadTime, isDelayed, type SampleTime, toEntry, toMatrix, type Value } from "../value.js";
import { remembered, stepOf } from "./cancellation.js";
import { approximated, awaiting, deferred, pade } from "./delays.js";
import { between, listedNames, sharedNames } from "./names.js";
import { asModel, asModels, blocksOf, isSingle, type ModelObject, sizeOfModel, transfer } from "./objects.js";
import { transposeSystem } from "./realization.js";
import { appended, inStateSpace, wired } from "./wiring.js";

type Ratio = entry.Ratio;
type Times = (p: PolynomialData, q: PolynomialData) => PolynomialData;

/** Past this degree the uncancelled coefficients are not kept. */
const WRITTEN_DEGREE = 40;

function mismatch(): McMillanError {
  return new McMillanError("shape", "the inputs and outputs of these models do not match");
}

/** The result of `combine` on the uncancelled coefficients, where the script's tool would hold just that. */
function written(models: ModelObject[], budget: Budget, combine: (all: Ratio[], times: Times) => Ratio) {
  const ratios = models.map((model) => (model.kind === "transfer" && !model.factored ? model.written : undefined));
  if (!ratios.every((ratio) => ratio !== undefined)) return undefined;
  if (ratios.some(({ num, den }) => Math.max(num.length, den.length) > WRITTEN_DEGREE)) return undefined;
  return combine(ratios, (p, q) => polynomial.multiply(p, q, budget));
}

function sum(a: ModelObject, b: ModelObject, dt: SampleTime, budget: Budget): ModelObject {
  const { rows: p, columns: m } = sizeOfModel(isSingle(a) ? b : a);
  // A scalar gain is added to every entry.
  const spread = (x: ModelObject): ModelObject => {
    if (x.kind === "system" || !isSingle(x) || p * m === 1) return x;
    return transfer(matrix.scale(matrix.filled(p, m, 1, budget), toEntry(x, budget), budget), dt);
  };
  const systems = inStateSpace([spread(a), spread(b)], budget);
  if (systems?.every(({ D }) => D.rows === p && D.columns === m)) return wired(systems, "both", dt, budget);
  const coefficients = written([a, b], budget, ([x, y], times) => ({
    num: polynomial.add(times(x.num, y.den), times(y.num, x.den), budget),
    den: times(x.den, y.den),
  }));
  return transfer(matrix.add(toMatrix(a, budget), toMatrix(b, budget), budget), dt, coefficients);
}

/** One copy of a single model for each channel. */
function repeated(model: ModelObject, count: number, dt: SampleTime, budget: Budget): ModelObject {
  return count === 1 || !isSingle(model) ? model : blockDiagonal(new Array<ModelObject>(count).fill(model), dt, budget);
}

function product(a: ModelObject, b: ModelObject, dt: SampleTime, budget: Budget): ModelObject {
  if (a.kind === "transfer" && b.kind === "transfer") {
    const both = written([a, b], budget, ([x, y], times) => ({ num: times(x.num, y.num), den: times(x.den, y.den) }));
    const delay = entry.add(a.delay ?? 0, b.delay ?? 0, budget);
    return {
      ...transfer(matrix.multiply(a.matrix, b.matrix, budget), dt, both),
      delay,
      factored: a.factored || b.factored,
    };
  }
  const factors = [repeated(a, sizeOfModel(b).rows, dt, budget), repeated(b, sizeOfModel(a).columns, dt, budget)];
  const systems = inStateSpace(factors, budget);
  if (!systems) return transfer(matrix.multiply(toMatrix(a, budget), toMatrix(b, budget), budget), dt);
  if (systems[0].D.columns !== systems[1].D.rows) throw mismatch();
  return wired(systems, "series", dt, budget);
}

function inverse(model: ModelObject, budget: Budget): ModelObject {
  const system = model.kind === "system" ? blocksOf(model, budget) : undefined;
  // With a singular D the inverse is improper.
  if (system && system.D.rows === system.D.columns && matrix.eliminate(system.D, budget).determinant !== 0) {
    const D = matrix.invert(system.D, budget);
    const C = matrix.scale(matrix.product(D, system.C, budget), -1, budget);
    const A = matrix.add(system.A, matrix.product(system.B, C, budget), budget);
    return { ...system, A, B: matrix.product(system.B, D, budget), C, D, ownStates: true };
  }
  const R = toMatrix(model, budget);
  const result = isSingle(model) ? toMatrix(entry.divide(1, R.entries[0], budget), budget) : matrix.invert(R, budget);
  const coefficients = written([model], budget, ([x]) => ({ num: x.den, den: x.num }));
  return transfer(result, model.dt, coefficients);
}

function quotient(a: ModelObject, b: ModelObject, dt: SampleTime, budget: Budget): ModelObject {
  const result = product(a, inverse(b, budget), dt, budget);
  if (a.kind === "system" || result.kind === "system" || !isSingle(b)) return result;
  // A quotient of two polynomials keeps their common factors, as it was written.
  return { ...result, matrix: matrix.zip(a.matrix, toMatrix(b, budget), entry.divide, budget) };
}

function raised(model: ModelObject, exponent: Value, budget: Budget): ModelObject {
  const whole = wholeExponent(toEntry(exponent, budget));
  if (whole === null)
    throw new McMillanError("not-rational", "a power of a model with a fractional exponent is not rational");
  checkLimit("degree", Math.abs(whole));
  if (whole < 0) return raised(inverse(model, budget), -whole, budget);
  if (whole === 0) return transfer(matrix.identity(sizeOfModel(model).rows, budget), model.dt, entry.asRatio(1));
  if (whole === 1) return { ...model };
  const half = raised(model, Math.floor(whole / 2), budget);
  const square = product(half, half, model.dt, budget);
  return whole % 2 === 0 ? square : product(square, model, model.dt, budget);
}

function connected(operator: string, [a, b]: readonly ModelObject[], dt: SampleTime, scope: Scope): ModelObject {
  const { budget } = scope;
  // A number only scales, so the model beside it keeps the names at both of its ends.
  const isGain = (x: ModelObject): boolean => x.kind === "transfer" && isSingle(x) && matrix.isConstant(x.matrix);
  const turned = (x: ModelObject) => ({ inputNames: x.outputNames, outputNames: x.inputNames });
  const [first, last] = [operator === "/" ? turned(b) : b, operator === "\\" ? turned(a) : a];
  const inSeries = (result: ModelObject): ModelObject =>
    between(result, isGain(b) && !b.inputNames ? last : first, isGain(a) && !a.outputNames ? first : last);
  const tied = (result: ModelObject): ModelObject => between(result, sharedNames([a, b]), sharedNames([a, b]));
  if (operator === "+" || operator === "parallel") return tied(sum(a, b, dt, budget));
  if (operator === "-") return tied(sum(a, product(asModel(-1, dt, scope), b, dt, budget), dt, budget));
  if (operator === "*") return inSeries(product(a, b, dt, budget));
  if (operator === "/") return inSeries(quotient(a, b, dt, budget));
  if (operator === "\\") return inSeries(product(inverse(a, budget), b, dt, budget));
  if (operator !== ".*" && operator !== "./")
    throw new McMillanError("syntax", `the operator ${operator} is not read for models`);
  const combine = operator === ".*" ? entry.multiply : entry.divide;
  return tied(transfer(matrix.zip(toMatrix(a, budget), toMatrix(b, budget), combine, budget), dt));
}

/** The operator `parallel` is a sum whose terms are separate blocks, even if they are equal. */
export function operateOnModels(given: string, left: Value, right: Value, scope: Scope): ModelObject {
  const { models, dt } = asModels([left, right], scope);
  const scalar = given[0] === "." && (given === ".*" ? models.some(isSingle) : models.every(isSingle));
  const operator = scalar ? given.slice(1) : given;
  if (operator === "^" && models[1] === right) throw deadTime();
  // Dead times in series add up to one.
  const inSeries =
    models.every((model) => model.kind === "transfer" && !model.approximate) &&
    (operator === "*" || (operator === "/" && !isDelayed(right)));
  if (models.some(isDelayed) && !inSeries)
    return deferred(models, scope, ([a, b]) => operateOnModels(operator, a, operator === "^" ? right : b, scope));
  const result = operator === "^" ? raised(models[0], right, scope.budget) : connected(operator, models, dt, scope);
  return remembered(
    operator === "^" ? between(result, {}, {}) : result,
    stepOf(operator, operator === "^" ? [models[0], right] : models),
  );
}

/** The loop around `forward`, whose output comes back through `back` with this sign. */
export function feedback(forward: Value, back: Value, sign: 1 | -1, scope: Scope): ModelObject {
  const { budget } = scope;
  const { models, dt } = asModels([forward, back], scope);
  if (models.some(isDelayed)) return deferred(models, scope, ([G, K]) => feedback(G, K, sign, scope));
  const { rows: p, columns: m } = sizeOfModel(models[0]);
  const [G, K] = [models[0], repeated(models[1], p, dt, budget)];
  if (sizeOfModel(K).rows !== m || sizeOfModel(K).columns !== p) throw mismatch();
  const [step, systems] = [{ operator: "feedback", operands: [G, K] }, inStateSpace([G, K], budget)];
  if (systems) return remembered(between(wired(systems, sign, dt, budget), G, G), step);
  const open = toMatrix(G, budget);
  const loop = matrix.scale(matrix.product(open, toMatrix(K, budget), budget), -sign, budget);
  const difference = matrix.add(matrix.identity(p, budget), loop, budget);
  const coefficients = written([G, K], budget, ([x, y], times) => ({
    num: times(x.num, y.den),
    den: polynomial.add(times(x.den, y.den), times([-sign], times(x.num, y.num)), budget),
  }));
  const closed = transfer(matrix.product(matrix.invert(difference, budget), open, budget), dt, coefficients);
  return remembered(between(closed, G, G), { ...step, difference });
}

/** A join of transfer functions is made of their own entries, which remember what was cancelled. */
function joined(result: ModelObject, models: readonly ModelObject[]): ModelObject {
  return result.kind === "system" ? remembered(result, { operator: "", operands: models }) : result;
}

export function blockDiagonal(models: readonly ModelObject[], dt: SampleTime, budget: Budget): ModelObject {
  const [systems, names] = [inStateSpace(models, budget), listedNames(models)];
  const parts = systems ? [] : models.map((model) => toMatrix(model, budget));
  const whole = systems ? appended(systems, dt, budget) : transfer(matrix.blockDiagonal(parts, budget), dt);
  return joined(between(whole, names, names), models);
}

/** `[a, b]`, whose outputs add up, or with `stacked` `[a; b]`, whose inputs are shared. */
export function joinModels(values: readonly Value[], stacked: boolean, scope: Scope): ModelObject {
  const { budget } = scope;
  const { models: all, dt } = asModels(values, scope);
  const models = all.filter((model) => sizeOfModel(model).rows + sizeOfModel(model).columns > 0);
  if (models.length === 1) return { ...models[0] };
  if (models.some(isDelayed)) return deferred(models, scope, (parts) => joinModels(parts, stacked, scope));
  const systems = inStateSpace(models, budget);
  if (systems && new Set(systems.map(({ D }) => (stacked ? D.columns : D.rows))).size > 1) throw mismatch();
  const parts = systems ? [] : models.map((model) => toMatrix(model, budget));
  const whole = systems
    ? wired(systems, stacked ? "inputs" : "outputs", dt, budget)
    : transfer((stacked ? matrix.stacked : matrix.beside)(parts, budget), dt);
  const [listed, shared] = [listedNames(models), sharedNames(models)];
  return joined(stacked ? between(whole, shared, listed) : between(whole, listed, shared), models);
}

/** The part of a model from some inputs to some outputs. */
export function subsystem(model: ModelObject, rows: number[], columns: number[], budget: Budget): ModelObject {
  const picked = (at: number[], names?: readonly string[]) => names && at.map((k) => names[k]);
  const names = { inputNames: picked(columns, model.inputNames), outputNames: picked(rows, model.outputNames) };
  if (model.kind === "transfer") {
    const part = matrix.select(model.matrix, rows, columns, budget);
    return { ...model, ...names, matrix: part, written: part.entries.length === 1 ? model.written : undefined };
  }
  const { B, C, D } = blocksOf(model, budget);
  const states = matrix.upTo(B.rows);
  const [input, output] = [matrix.select(B, states, columns, budget), matrix.select(C, rows, states, budget)];
  return { ...model, ...names, B: input, C: output, D: matrix.select(D, rows, columns, budget) };
}

/** Gᵀ, or with `adjoint` G(−s)ᵀ or G(1/z)ᵀ. */
export function transposeModel(model: ModelObject, adjoint: boolean, scope: Scope): ModelObject {
  const { budget } = scope;
  if (model.kind === "system" && !adjoint)
    return { ...transposeSystem(blocksOf(model, budget), budget), ownStates: true };
  const turned = matrix.transpose(toMatrix(model, budget), budget);
  if (!adjoint) return { ...transfer(turned, model.dt), factored: model.kind === "transfer" && model.factored };
  const point = model.dt === 0 ? entry.negate(entry.VARIABLE, budget) : entry.divide(1, entry.VARIABLE, budget);
  const change = (x: entry.Entry): entry.Entry => {
    const { num, den } = entry.asRatio(x);
    if (num.some(isComplex) || den.some(isComplex))
      throw new McMillanError("syntax", "the adjoint of a complex model is not read");
    return substitute(x, point, scope);
  };
  return remembered(transfer(matrix.map(turned, change, budget), model.dt), {
    operator: "",
    operands: [model],
    change,
  });
}

/** The model with dead times at its inputs, at its outputs or in its entries, as the name of the property says. */
export function withDelays(model: ModelObject, key: string, times: matrix.Matrix, scope: Scope): ModelObject {
  const { budget } = scope;
  const [side, { rows, columns }] = [/^(?:input|output)?/i.exec(key)?.[0].toLowerCase() ?? "", sizeOfModel(model)];
  const delays = model.kind === "transfer" ? (model.delays ?? []) : [];
  if (!isDelayed(model) && !times.entries.some((x: entry.Entry) => x !== 0)) return model;
  // A property that is set again would replace a dead time that is no longer told apart from the others.
  if (model.dt !== 0 || /internal/i.test(key) || (isDelayed(model) && (delays.length === 0 || delays.includes(side))))
    throw deadTime();
  const count = side === "input" ? columns : side === "output" ? rows : rows * columns;
  if (times.entries.length !== 1 && (times.entries.length !== count || (side === "" && times.rows !== rows)))
    throw mismatch();
  if (model.kind === "transfer" && isSingle(model) && !isDelayed(model))
    return { ...model, delay: times.entries[0], delays: [side] };
  const make = (order: number): ModelObject => {
    const lag = (k: number): entry.Entry => {
      const { num, den } = pade(times.entries[k] ?? times.entries[0], order, budget);
      return entry.ratio(num, den, budget);
    };
    const [height, width] = side === "" ? [rows, columns] : [count, count];
    const lags = transfer(
      matrix.tabulate(height, width, (i, j) => (side === "" ? lag(i * width + j) : i === j ? lag(i) : 0), budget),
      0,
    );
    const rest = approximated(model, order, budget);
    return between(
      connected(side === "" ? ".*" : "*", side === "output" ? [lags, rest] : [rest, lags], 0, scope),
      model,
      model,
    );
  };
  return { ...awaiting(make, scope), delays: [...delays, side] };
}
