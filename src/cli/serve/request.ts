// A client's request: one line of JSON, in which arrays of doubles keep their bits.
import { typedChannels } from "../../api/channels.js";
import type { Options } from "../../api/types.js";
import { McMillanError } from "../../errors.js";
import { checkLimit } from "../../input/limits.js";
import { type Fields, isObject } from "../../input/objects/scalar.js";

/** Changes when a client of one release could misunderstand the command of another. */
const PROTOCOL = 1;

export interface Request {
  readonly call: string;
  /** The model, and whatever else comes before the options. */
  readonly operands: readonly unknown[];
  readonly options: Options;
}

function malformed(reason: string): McMillanError {
  return new McMillanError("syntax", reason, { entry: "the request" });
}

/** Sixteen hexadecimal digits for each double, the sign first. */
function doubles(hex: unknown): Float64Array {
  const bytes = Buffer.from(typeof hex === "string" ? hex : "", "hex");
  if (typeof hex !== "string" || hex.length !== 2 * bytes.length || bytes.length % 8 !== 0)
    throw malformed("expected 16 hexadecimal digits for each number");
  return Float64Array.from({ length: bytes.length / 8 }, (_, k) => bytes.readDoubleBE(8 * k));
}

/** The entries row by row. With `at`, only those at these positions are given, and the others are zero. */
function entries(hex: unknown, at: Float64Array | undefined, count: number): Float64Array {
  const given = doubles(hex);
  if (given.length !== (at?.length ?? count)) throw malformed("an array does not have as many numbers as it says");
  if (!at) return given;
  if (!at.every((k) => Number.isInteger(k) && k >= 0 && k < count)) throw malformed("an entry lies outside its array");
  const all = new Float64Array(count);
  for (const [k, position] of at.entries()) all[position] = given[k];
  return all;
}

/** `{shape, re, im?, at?}` as a scalar, a list or a matrix. */
function revived({ shape, re, im, at }: Fields): unknown {
  if (!Array.isArray(shape) || shape.length > 2 || !shape.every((size) => Number.isInteger(size) && size >= 0))
    throw malformed("expected the shape of a scalar, a list or a matrix");
  const [rows = 1, columns = 1] = shape as number[];
  if (shape.length === 2) checkLimit("order", Math.max(rows, columns));
  const positions = at === undefined || shape.length < 2 ? undefined : doubles(at);
  const real = entries(re, positions, rows * columns);
  const imaginary = im === undefined ? undefined : entries(im, positions, rows * columns);
  const entry = (k: number): unknown => (imaginary ? { re: real[k], im: imaginary[k] } : real[k]);
  if (shape.length < 2) return shape.length === 0 ? entry(0) : Array.from(real, (_, k) => entry(k));
  // A list without rows could not show its columns.
  if (rows === 0) return columns === 0 ? [] : { rows, columns, get: entry };
  return Array.from({ length: rows }, (_, i) =>
    imaginary
      ? Array.from({ length: columns }, (_, j) => entry(i * columns + j))
      : real.subarray(i * columns, (i + 1) * columns),
  );
}

function parsed(line: string): unknown {
  try {
    return JSON.parse(line, (_, value: unknown) =>
      isObject(value) && isObject(value.$array) ? revived(value.$array) : value,
    );
  } catch (error) {
    throw error instanceof SyntaxError ? malformed("this is not JSON") : error;
  }
}

/** With `fromOne`, the numbers of inputs and outputs count from 1. */
export function readRequest(line: string, fromOne: boolean): Request {
  const request = parsed(line);
  const { protocol, call, operands, options = {} } = isObject(request) ? request : ({} as Fields);
  if (protocol !== PROTOCOL)
    throw malformed(`this command speaks protocol ${PROTOCOL}; install the client and the command of one release`);
  if (typeof call !== "string" || !Array.isArray(operands) || !isObject(options))
    throw malformed("expected the name of a function in call, a list of operands, and options");
  const counted = (["inputs", "outputs"] as const).flatMap((kind) => {
    const list = options[kind];
    return fromOne && Array.isArray(list) ? [[kind, typedChannels(list.map(String))]] : [];
  });
  return { call, operands, options: { ...options, ...Object.fromEntries(counted) } };
}
