// A reply as one line of JSON, or as a MAT-file.
import { type MatValue, matFile } from "../../report/write/mat-file.js";
import { Numbers, type Shaped } from "./shape.js";

type Members = Readonly<Record<string, Shaped>>;

function hex(values: Float64Array): string {
  const bytes = Buffer.alloc(8 * values.length);
  for (const [k, x] of values.entries()) bytes.writeDoubleBE(x, 8 * k);
  return bytes.toString("hex");
}

export function jsonReply(reply: Shaped): string {
  const wired = (_: string, given: unknown): unknown => {
    const value = typeof given === "number" && !Number.isFinite(given) ? new Numbers([], [given]) : given;
    if (!(value instanceof Numbers)) return value;
    return { $array: { shape: value.shape, re: hex(value.re), im: value.im && hex(value.im) } };
  };
  return `${JSON.stringify(reply, wired)}\n`;
}

const isRecord = (value: Shaped): value is Members =>
  typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Numbers);

/** MATLAB counts states from 1. */
function fieldsOf(members: Members): Record<string, MatValue> {
  const counted = ([key, value]: [string, Shaped]): [string, MatValue] => [
    key,
    key === "state" && typeof value === "number" ? value + 1 : toMat(value),
  ];
  return Object.fromEntries(Object.entries(members).map(counted));
}

/** A list of roots is a column, a list of counts a row, and a list of records a struct array. */
function toMat(value: Shaped): MatValue {
  if (value === null) return { size: [0, 0], re: new Float64Array() };
  if (typeof value !== "object") return value;
  if (isRecord(value)) return { records: [fieldsOf(value)] };
  if (value instanceof Numbers) {
    const [rows = 1, columns = 1] = value.shape;
    const byColumns = (all: Float64Array): Float64Array =>
      all.map((_, k) => all[(k % rows) * columns + Math.floor(k / rows)]);
    return { size: [rows, columns], re: byColumns(value.re), im: value.im && byColumns(value.im) };
  }
  if (value.every((x) => typeof x === "number")) return { size: [1, value.length], re: Float64Array.from(value) };
  if (value.every(isRecord)) return { records: value.map(fieldsOf) };
  return { size: [value.length, 1], cells: value.map(toMat) };
}

export function matReply(reply: Shaped): Uint8Array {
  return matFile({ reply: toMat(reply) });
}
