// Any result of the library, in the terms that NumPy and MATLAB share: doubles, arrays, text, lists and records.
import Big from "big.js";
import Fraction from "fraction.js";
import { toDouble } from "../../../exact/rational.js";
import type { Complex } from "../../api/types.js";
import { McMillanError } from "../../errors.js";
import { isMatrixObject } from "../../input/objects/rows.js";
import { type Fields, isObject } from "../../input/objects/scalar.js";

/** A scalar, a vector or a matrix of doubles, row by row. */
export class Numbers {
  readonly shape: readonly number[];
  readonly re: Float64Array;
  readonly im?: Float64Array;

  constructor(shape: readonly number[], values: readonly (number | Complex)[], complex = values.some(isObject)) {
    this.shape = shape;
    this.re = Float64Array.from(values, (x) => (typeof x === "number" ? x : x.re));
    if (complex) this.im = Float64Array.from(values, (x) => (typeof x === "number" ? 0 : x.im));
  }
}

export type Shaped =
  null | boolean | number | string | Numbers | readonly Shaped[] | { readonly [key: string]: Shaped };

/** The members that hold roots. They are known by name, since an empty list does not show what it holds. */
const ROOTS = new Set(["pole", "poles", "zeros", "val", "uncontrollable", "unobservable", "cancelled", "missing"]);

const isReal = (value: unknown): value is number | Fraction => typeof value === "number" || value instanceof Fraction;
const hasParts = (value: unknown): value is Fields => isObject(value) && isReal(value.re) && isReal(value.im);
const isScalar = (value: unknown): boolean => isReal(value) || (hasParts(value) && Object.keys(value).length === 2);
const isVector = (value: unknown): value is unknown[] => Array.isArray(value) && value.every(isScalar);

function real(x: number | Fraction): number {
  if (typeof x === "number") return x;
  const value = toDouble(x);
  if (Number.isFinite(value)) return value;
  throw new McMillanError("limit", "a number of the result is too large for a double; scale the model");
}

function scalar(value: unknown): number | Complex {
  if (isReal(value)) return real(value);
  const { re, im } = value as Record<"re" | "im", number | Fraction>;
  return { re: real(re), im: real(im) };
}

/** Roots become an array, each as often as it counts. The list itself goes beside it, as `polesDetails`. */
function members(key: string, value: unknown): [string, Shaped][] {
  const roots = [value].flat();
  if (!ROOTS.has(key) || !roots.every(hasParts)) return [[key, shaped(value)]];
  const values = roots.flatMap((root) =>
    new Array<number | Complex>(Array.isArray(value) ? Number(root.multiplicity ?? 1) : 1).fill(scalar(root)),
  );
  return [
    [key, new Numbers(Array.isArray(value) ? [values.length] : [], values, true)],
    [`${key}Details`, Array.isArray(value) ? roots.map(record) : record(roots[0])],
  ];
}

function record(fields: Fields): Shaped {
  const { re, im, ...rest } = fields;
  const given = Object.entries(hasParts(fields) ? { value: { re, im }, ...rest } : fields);
  return Object.fromEntries(given.flatMap(([key, value]) => (value === undefined ? [] : members(key, value))));
}

/** A polynomial matrix stays rows of vectors, whether or not its entries have one length. */
function list(items: readonly unknown[], mayBeMatrix = true): Shaped {
  if (items.every(isReal)) return items.map(real);
  if (items.every(isScalar)) return new Numbers([items.length], items.map(scalar));
  const width = (items[0] as unknown[] | undefined)?.length ?? 0;
  if (mayBeMatrix && items.every((row) => isVector(row) && row.length === width))
    return new Numbers([items.length, width], (items as unknown[][]).flat().map(scalar));
  return items.map((item) => (Array.isArray(item) ? list(item, false) : shaped(item)));
}

export function shaped(value: unknown): Shaped {
  if (isReal(value)) return real(value);
  if (value instanceof Big) return value.toString();
  if (isScalar(value)) return new Numbers([], [scalar(value)]);
  if (Array.isArray(value)) return list(value);
  if (isMatrixObject(value)) {
    const { rows, columns } = value;
    const entry = (_: unknown, k: number): number | Complex => scalar(value.get(Math.floor(k / columns), k % columns));
    return new Numbers([rows, columns], Array.from({ length: rows * columns }, entry));
  }
  return isObject(value) ? record(value) : ((value ?? null) as Shaped);
}
