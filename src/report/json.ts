// Results as JSON that loses nothing.
import Fraction from "fraction.js";
import { McMillanError } from "../errors.js";
import { visible } from "./text.js";

/** A Big turns itself into a string. */
function lossless(_: string, value: unknown): unknown {
  if (value instanceof Fraction) return value.toFraction();
  return typeof value === "number" && !Number.isFinite(value) ? String(value) : value;
}

/** JSON leaves some control characters as they are; escaped, they read the same and cannot act on a terminal. */
export function compact(value: unknown): string {
  return JSON.stringify(value, lossless).replace(/[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g, visible);
}

function member(value: unknown): string {
  const isTable = Array.isArray(value) && typeof value[0] === "object" && !(value[0] instanceof Fraction);
  return isTable ? `[\n${value.map((item) => `    ${compact(item)}`).join(",\n")}\n  ]` : compact(value);
}

/** One line for each member, and for each root or model in a list, which suits both readers and `diff`. */
export function formatJson(result: object): string {
  if (typeof result !== "object" || result === null) throw new McMillanError("model", "expected a result");
  const members = Object.entries(result).filter(([, value]) => value !== undefined);
  return `{\n${members.map(([key, value]) => `  ${compact(key)}: ${member(value)}`).join(",\n")}\n}`;
}
