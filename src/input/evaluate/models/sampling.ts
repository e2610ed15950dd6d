// From continuous to discrete time.

import { McMillanError } from "../../../errors.js";
import type { Budget } from "../../algebra/budget.js";
import * as entry from "../../algebra/entry.js";
import * as matrix from "../../algebra/matrix.js";
import { ONE, trim } from "../../algebra/polynomial.js";
import { quoted } from "../../messages.js";
import { substitute, toReal } from "../scalars.js";
import type { Scope } from "../scope.js";
import { toMatrix } from "../value.js";
import { remembered } from "./cancellation.js";
import { exponential } from "./exponential.js";
import { between } from "./names.js";
import { type Blocks, blocksOf, type ModelObject, monic, transfer } from "./objects.js";
import { controllerForm, fractions } from "./realization.js";

type Entry = entry.Entry;
type Matrix = matrix.Matrix;

/** The weight α of each method that replaces s by (z − 1)/(T·(αz + 1 − α)). */
const WEIGHTS: ReadonlyMap<string, number> = new Map([
  ["tustin", 0.5],
  ["bilinear", 0.5],
  ["euler", 0],
  ["forward_diff", 0],
  ["fwdeuler", 0],
  ["backward_diff", 1],
]);

/** Φ, Γ₁ and Γ₂ are the first block row of exp [AT, BT, 0; 0, 0, I; 0, 0, 0]. A zero-order hold needs no Γ₂. */
function held(system: Blocks, T: Entry, linear: boolean, scope: Scope): Blocks {
  const { budget } = scope;
  const { C, D } = system;
  const explicit = (a: Matrix): Matrix =>
    matrix.scale(system.E ? matrix.product(matrix.invert(system.E, budget), a, budget) : a, T, budget);
  const top = matrix.beside([explicit(system.A), explicit(system.B)], budget);
  const [n, m] = [system.A.rows, D.columns];
  const order = n + (linear ? 2 * m : m);
  const at = (i: number, j: number): Entry => (i < n ? (j < n + m ? matrix.get(top, i, j) : 0) : Number(j === i + m));
  const whole = exponential(matrix.tabulate(order, order, at, budget), scope);
  const block = (from: number, count: number): Matrix =>
    matrix.tabulate(n, count, (i, j) => matrix.get(whole, i, from + j), budget);
  const [A, B] = [block(0, n), block(n, m)];
  if (!linear) return { ...system, A, B, E: null, ownStates: system.ownStates || system.E !== null };
  const ramp = block(n + m, m);
  const input = matrix.subtract(matrix.add(B, matrix.product(A, ramp, budget), budget), ramp, budget);
  return {
    ...system,
    A,
    B: input,
    D: matrix.add(D, matrix.product(C, ramp, budget), budget),
    E: null,
    ownStates: true,
  };
}

/** The generalized bilinear transformation, which is exact. */
function bilinear(system: Blocks, T: Entry, weight: number, budget: Budget): Blocks {
  const { A, B, C, D } = system;
  const E = system.E ?? matrix.identity(A.rows, budget);
  const step = (share: number): Matrix =>
    matrix.add(E, matrix.scale(A, entry.multiply(T, share, budget), budget), budget);
  const inverse = matrix.invert(step(-weight), budget);
  const times = (a: Matrix, b: Matrix): Matrix => matrix.product(a, b, budget);
  const input = matrix.scale(times(inverse, B), T, budget);
  const direct = matrix.add(D, matrix.scale(times(C, input), weight, budget), budget);
  return {
    ...system,
    A: times(inverse, step(1 - weight)),
    B: input,
    C: times(times(C, inverse), E),
    D: direct,
    E: null,
    ownStates: true,
  };
}

/** The model sampled every T. With `prewarp`, Tustin's method is exact at that frequency. */
export function sample(model: ModelObject, T: Entry, method: string, scope: Scope, prewarp?: Entry): ModelObject {
  const { budget } = scope;
  const dt = toReal(T, "a sample time");
  if (!(dt > 0) || model.dt !== 0)
    throw new McMillanError("model", "sampling needs a continuous model and a positive sample time");
  const weight = WEIGHTS.get(method);
  // Tools disagree on the gain and the zeros of the other methods.
  if (weight === undefined && method !== "zoh" && method !== "foh")
    throw new McMillanError("syntax", `sampling by the method ${quoted(method)} is not read`);
  const w = prewarp === undefined || weight !== 0.5 ? 0 : toReal(prewarp, "a frequency");
  const step = w === 0 ? T : scope.inexact((2 * Math.tan((w * dt) / 2)) / w);
  const sampled = (x: Entry): Entry => {
    if (!entry.isRatio(x)) return x;
    if (weight !== undefined) {
      const below = entry.multiply(step, entry.fromPolynomial(trim([1 - weight, weight]), budget), budget);
      return substitute(x, entry.divide({ num: [-1, 1], den: ONE }, below, budget), scope);
    }
    const { nums, den } = fractions(held(controllerForm([x.num], x.den, budget), T, method === "foh", scope), budget);
    return entry.ratio(nums[0], den, budget);
  };
  const history = { operator: "", operands: [model], change: sampled };
  if (model.kind === "system") {
    const system = blocksOf(model, budget);
    const made =
      weight === undefined ? held(system, T, method === "foh", scope) : bilinear(system, step, weight, budget);
    // Only a zero-order hold keeps the meaning of the states.
    return remembered({ ...made, dt, stateNames: method === "zoh" ? model.stateNames : undefined }, history);
  }
  const result = matrix.map(toMatrix(model, budget), sampled, budget);
  // The coefficients are the tool's own only if nothing has cancelled on the way here.
  const [before, after] = [model.matrix, result].map(({ entries }) => entry.asRatio(entries[0] ?? 0));
  const whole = model.written?.den.length === before.den.length && after.den.length === before.den.length;
  return remembered(between(transfer(result, dt, whole ? monic(after, budget) : undefined), model, model), history);
}
