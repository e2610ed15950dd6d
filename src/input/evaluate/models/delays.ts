// Dead times. A model that has one is not rational, so each step with it waits until `pade` gives the order.
import { McMillanError } from "../../../errors.js";
import type { Budget } from "../../algebra/budget.js";
import * as entry from "../../algebra/entry.js";
import * as matrix from "../../algebra/matrix.js";
import { multiply } from "../../algebra/polynomial.js";
import { checkLimit } from "../../limits.js";
import type { Coefficient } from "../../problem.js";
import type { Scope } from "../scope.js";
import { isDelayed, type Transfer } from "../value.js";
import { between } from "./names.js";
import { type ModelObject, monic, sizeOfModel, transfer } from "./objects.js";

/** The Padé approximation of exp(−T·s) with a monic denominator. */
export function pade(T: entry.Entry, order: number, budget: Budget): entry.Ratio {
  if (entry.isRatio(T)) throw new McMillanError("model", "a dead time must be a number");
  checkLimit("degree", order);
  const den: Coefficient[] = [1];
  for (let k = 1; k <= order && T !== 0; k++) {
    const growth = entry.divide(entry.multiply(T, order - k + 1, budget), k * (2 * order - k + 1), budget);
    den.push(entry.multiply(den[k - 1], growth, budget) as Coefficient);
  }
  return monic({ num: den.map((c, k) => (k % 2 === 0 ? c : (entry.negate(c, budget) as Coefficient))), den }, budget);
}

/** The model with each dead time replaced by its approximation of this order. */
export function approximated(model: ModelObject, order: number, budget: Budget): ModelObject {
  if (model.kind === "system" || !isDelayed(model)) return model;
  if (model.approximate) return between(model.approximate(order), model, model);
  const { num, den } = pade(model.delay ?? 0, order, budget);
  const [top, bottom] = [model.written?.num, model.written?.den];
  const written = top && bottom && { num: multiply(top, num, budget), den: multiply(bottom, den, budget) };
  return { ...model, matrix: matrix.scale(model.matrix, entry.ratio(num, den, budget), budget), written, delay: 0 };
}

/** A model that is known only through its approximations. The first one shows its size and its names. */
export function awaiting(make: (order: number) => ModelObject, { budget }: Scope): Transfer {
  const made = new Map<number, ModelObject>();
  const approximate = (order: number): ModelObject =>
    made.get(order) ?? (made.set(order, make(order)).get(order) as ModelObject);
  const first = approximate(1);
  const { rows, columns } = sizeOfModel(first);
  const blank = matrix.tabulate(rows, columns, () => entry.VARIABLE, budget);
  return { ...between(transfer(blank, first.dt), first, first), approximate };
}

/** The result of a step with these models, which waits if one of them has a dead time. */
export function deferred(
  models: readonly ModelObject[],
  scope: Scope,
  step: (models: readonly ModelObject[]) => ModelObject,
): ModelObject {
  if (!models.some(isDelayed)) return step(models);
  return awaiting((order) => step(models.map((model) => approximated(model, order, scope.budget))), scope);
}
