// Where a stored answer differs from the computed one.
import Big from "big.js";

const isObject = (value) => typeof value === "object" && value !== null;

/** A root's digits must all agree, but an exponent may be written out. */
function isSameDecimal(stored, computed) {
  try {
    return new Big(stored).eq(computed);
  } catch {
    return false;
  }
}

/** One line for each difference. */
export function differences(stored, computed, path = "expected") {
  if (stored === computed || (/\.(re|im)$/.test(path) && isSameDecimal(stored, computed))) return [];
  if (!isObject(stored) || !isObject(computed) || stored.length !== computed.length) {
    return [
      `${path}: stored ${JSON.stringify(stored) ?? "nothing"}, computed ${JSON.stringify(computed) ?? "nothing"}`,
    ];
  }
  return Object.keys({ ...stored, ...computed }).flatMap((key) =>
    differences(stored[key], computed[key], Array.isArray(stored) ? `${path}[${key}]` : `${path}.${key}`),
  );
}
