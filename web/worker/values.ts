// A parameter at an irrational exception, such as √2, which no decimal is.
import { analyze, McMillanError } from "mcmillan";
import type { Parameter } from "../protocol.js";

const DIGITS = 60;

/** What is left of a coefficient that is zero at the true value lies far below this. */
export const RESIDUE = 1e-40;

/** The text that the parameter is set to: as typed, or the root to so many digits that doubles cannot tell it from the truth. */
export function textOf({ name, value, rootOf }: Parameter): string {
  if (rootOf === undefined) return value;
  const { zeros } = analyze(rootOf.replaceAll(name, "s"), { digits: DIGITS });
  const root = zeros.find(({ re, im }) => re === Number(value) && im === 0);
  if (!root?.precise) throw new McMillanError("option", `${value} is no root of ${rootOf}`, { entry: "option set" });
  return root.precise.re.toExponential(DIGITS - 1);
}
