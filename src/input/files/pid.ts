// The transfer function of a stored PID controller.

import { McMillanError } from "../../errors.js";
import type { Budget } from "../algebra/budget.js";
import { divide, type Entry, multiply, ratio, VARIABLE } from "../algebra/entry.js";
import { pidOf } from "../evaluate/library/models.js";
import type { PolynomialData } from "../problem.js";

/** The properties of a controller, by MATLAB's names. */
export interface Gains {
  number(name: string): Entry;
  isInfinite(name: string): boolean;
  formula(name: "IFormula" | "DFormula"): string;
  readonly sampled: boolean;
}

/** The numerators over z − 1, by the first letter of ForwardEuler, BackwardEuler and Trapezoidal. */
const FORMULAS: Readonly<Record<string, PolynomialData>> = { F: [1], B: [0, 1], T: [0.5, 0.5] };

/** 1/s, or what stands for it in discrete time. */
function integrator(gains: Gains, name: "IFormula" | "DFormula", budget: Budget): Entry {
  if (!gains.sampled) return divide(1, VARIABLE, budget);
  const numerator = FORMULAS[gains.formula(name)[0] ?? "F"];
  if (!numerator) throw new McMillanError("file", `the ${name} of this controller is not known`);
  return multiply(gains.number("Ts"), ratio(numerator, [-1, 1], budget), budget);
}

function controller(parts: readonly Entry[], gains: Gains, budget: Budget): Entry {
  return pidOf(parts, integrator(gains, "IFormula", budget), integrator(gains, "DFormula", budget), budget);
}

/** Kp + Ki/s + Kd·s/(Tf·s + 1) */
export function parallelPid(gains: Gains, budget: Budget): Entry {
  return controller(["Kp", "Ki", "Kd", "Tf"].map(gains.number), gains, budget);
}

/** Kp·(1 + 1/(Ti·s) + Td·s/((Td/N)·s + 1)), where Ti and N may be infinite. */
export function standardPid(gains: Gains, budget: Budget): Entry {
  const over = (top: Entry, name: string): Entry =>
    gains.isInfinite(name) ? 0 : divide(top, gains.number(name), budget);
  const time = gains.number("Td");
  return multiply(gains.number("Kp"), controller([1, over(1, "Ti"), time, over(time, "N")], gains, budget), budget);
}
