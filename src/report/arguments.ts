// The public reports refuse wrong arguments as the rest of the library does.
import { McMillanError, notOptions, optionError } from "../errors.js";

/** Catches a model, or another function's result, given in place of what `maker` returns. */
export function checkResult<R>(result: R, maker: string, lists: readonly (keyof R)[]): void {
  if (!lists.every((name) => Array.isArray(result?.[name]))) {
    throw new McMillanError("model", `expected the result of ${maker}()`);
  }
}

export function checkedOptions<O extends object>(
  options: O | undefined,
  types: Readonly<Record<keyof O, "boolean" | "function" | "number" | "string" | "object">>,
): Partial<O> {
  if (typeof (options ?? {}) !== "object") throw notOptions();
  for (const [name, value] of Object.entries(options ?? {})) {
    if (!Object.hasOwn(types, name)) {
      throw optionError(name, `unknown option; the options are ${Object.keys(types).join(", ")}`);
    }
    const type = types[name as keyof O];
    if (value !== undefined && typeof value !== type) throw optionError(name, `expected a ${type}`);
  }
  return options ?? {};
}
