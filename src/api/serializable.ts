// JSON has no form for the bigints inside a Fraction. The class is shared with the user's program, so it stays as it is.
import Fraction from "fraction.js";

const AS_TEXT: PropertyDescriptor = {
  value(this: Fraction): string {
    return this.toFraction();
  },
  configurable: true,
  writable: true,
};

/** Makes `JSON.stringify` write each Fraction of a result as text such as "3/7", which a model may hold. */
export function makeSerializable(value: unknown): void {
  if (typeof value !== "object" || value === null) return;
  if (value instanceof Fraction) Object.defineProperty(value, "toJSON", AS_TEXT);
  else if (Array.isArray(value)) for (const item of value) makeSerializable(item);
  else if (value.constructor === Object && ((value as { arithmetic?: string }).arithmetic ?? "exact") === "exact")
    for (const member of Object.values(value)) makeSerializable(member);
}
