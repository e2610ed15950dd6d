import type { Budget } from "../../algebra/budget.js";
import * as matrix from "../../algebra/matrix.js";
import type { SampleTime } from "../value.js";
import { listedNames } from "./names.js";
import type { Blocks, ModelObject } from "./objects.js";
import { realize } from "./realization.js";

type Matrix = matrix.Matrix;

/** The models in state space, if one of them is and the others can be. */
export function inStateSpace(models: readonly ModelObject[], budget: Budget): Blocks[] | undefined {
  if (!models.some(({ kind }) => kind === "system")) return undefined;
  const systems = models.map((model) => realize(model, budget));
  return systems.every((system) => system !== undefined) ? systems : undefined;
}

/** The systems side by side, with no signal in common. */
export function appended(systems: readonly Blocks[], dt: SampleTime, budget: Budget): Blocks {
  const diagonal = (part: (system: Blocks) => Matrix): Matrix => matrix.blockDiagonal(systems.map(part), budget);
  const E = systems.some(({ E }) => E) ? diagonal(({ A, E }) => E ?? matrix.identity(A.rows, budget)) : null;
  // Tools differ in the order that they give to the states of several systems.
  const ownStates = systems.some((system) => system.ownStates) || systems.filter(({ A }) => A.rows > 0).length > 1;
  const [A, B, C, D] = (["A", "B", "C", "D"] as const).map((key) => diagonal((system) => system[key]));
  return { kind: "system", A, B, C, D, E, dt, ownStates, stateNames: listedNames(systems).stateNames };
}

/** Which signals the systems share; or the second feeds the first; or it closes a loop around it, with this sign. */
type Wiring = "inputs" | "outputs" | "both" | "series" | 1 | -1;

/**
 * The appended systems with the inputs u = K·y + F·v, seen from v to H·y.
 *
 *     v ── F ──►(+)── u ──► systems ──┬─ y ── H ──►
 *                ▲                    │
 *                └──────── K ◄────────┘
 */
export function wired(systems: readonly Blocks[], wiring: Wiring, dt: SampleTime, budget: Budget): Blocks {
  const whole = appended(systems, dt, budget);
  let { A, B, C, D } = whole;
  const times = (...factors: Matrix[]): Matrix => factors.reduce((a, b) => matrix.product(a, b, budget));
  const ones = (rows: number, columns: number, at: (i: number, j: number) => boolean | number): Matrix =>
    matrix.tabulate(rows, columns, (i, j) => Number(at(i, j)), budget);
  const [{ rows: p, columns: m }, { rows: outputs, columns: inputs }] = [systems[0].D, D];
  if (typeof wiring === "number" || wiring === "series") {
    const sign = wiring === "series" ? 1 : wiring;
    const K = ones(inputs, outputs, (i, j) => (i < m ? j === p + i && sign : wiring !== "series" && j === i - m));
    const through = matrix.invert(matrix.subtract(matrix.identity(inputs, budget), times(K, D), budget), budget);
    [B, D] = [times(B, through), times(D, through)];
    [A, C] = [matrix.add(A, times(B, times(K, C)), budget), matrix.add(C, times(D, times(K, C)), budget)];
  }
  const [shared, added] = ["inputs", "outputs"].map((side) => wiring === side || wiring === "both");
  const [from, count] = wiring === "series" ? [m, inputs - m] : [0, wiring === "outputs" ? inputs : m];
  const F = ones(inputs, count, (i, j) => (shared ? i % m : i - from) === j);
  const H = ones(wiring === "inputs" ? outputs : p, outputs, (i, j) => (added ? j % p : j) === i);
  return { ...whole, A, B: times(B, F), C: times(H, C), D: times(H, D, F) };
}
