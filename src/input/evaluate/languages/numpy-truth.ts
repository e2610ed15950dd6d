// NumPy's arrays of truth values. We hold them as 0 and 1, and the trace says that there may be one.
// They differ from integers only where they meet no number: their sum is "or", their functions have 8 or 16 bits, they
// index as masks, and they cut what is assigned to them. Those uses are refused.
import { McMillanError } from "../../../errors.js";
import type { Scope } from "../scope.js";
import { isKind, list, spendOnNested, type Value } from "../value.js";

/** True and False as 1 and 0, in lists too. */
export function asNumbers(value: Value, scope: Scope): Value {
  if (isKind(value, "flag") && value.value !== null) {
    scope.tally.logical = true;
    return Number(value.value);
  }
  if (!isKind(value, "list")) return value;
  const items = value.items.map((item) => asNumbers(item, scope));
  return items.every((item, k) => item === value.items[k]) ? value : list(items, value.nested);
}

function isZeroOrOne(value: Value): boolean {
  if (isKind(value, "list")) return value.items.every(isZeroOrOne);
  if (isKind(value, "matrix")) return value.entries.every(isZeroOrOne);
  return value === 0 || value === 1 || isKind(value, "flag");
}

export function mayBeLogical(values: readonly Value[], { tally, budget }: Scope): boolean {
  if (tally.logical) spendOnNested(values, budget);
  return tally.logical && values.every(isZeroOrOne);
}

export function unreadLogic(): McMillanError {
  return new McMillanError("syntax", "this use of what may be truth values is not read; make them with dtype=float");
}

/** Sums and products of truth values are those of integers for as long as they stay below 2. */
export function checkLogic(operands: readonly Value[], result: Value, scope: Scope): void {
  if (mayBeLogical(operands, scope) && !isZeroOrOne(result)) throw unreadLogic();
}
