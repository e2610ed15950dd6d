// One array of a Level 5 MAT-file.

import type { Scope } from "../../evaluate/scope.js";
import type { Value } from "../../evaluate/value.js";
import { checkLimit } from "../../limits.js";
import { complexAt, packedArray, SparseMatrix } from "../arrays.js";
import { type Bytes, damaged } from "../bytes.js";
import { countOf, EMPTY, type Saved, type SavedFields, textByColumns } from "../saved.js";
import {
  type ArrayHeader,
  CELL,
  CHAR,
  FUNCTION,
  LAST_NUMERIC,
  numbersOf,
  OBJECT,
  OPAQUE,
  readHeader,
  SPARSE,
  STRUCT,
  UINT32,
} from "./elements.js";

/** An object of today's MATLAB is saved as a reference, which is an array of words that opens with this one. */
const REFERENCE_MARK = 0xdd000000;
const [BYTE_TYPE, DOUBLE_TYPE] = [2, 9];

export interface Context {
  readonly scope: Scope;
  /** The objects that a reference stands for. */
  resolve(reference: Bytes): Saved;
  /** A reference may stand bare, without the name of its class around it, as it does inside of objects. */
  readonly bareReferences: boolean;
}

/** Compressed columns: the row of each entry, where each column starts, then the values. */
function readSparse({ sizes: [rows, columns], complex, logical, rest }: ArrayHeader, { tally, budget }: Scope): Value {
  const matrix = new SparseMatrix(rows, columns, budget);
  const [rowOf, starts] = [numbersOf(rest.next(), 0, tally), numbersOf(rest.next(), columns + 1, tally)];
  const count = Number(starts.at(columns));
  if (!(count <= rowOf.length)) throw damaged("a sparse matrix lacks indices");
  const { type, body } = rest.next();
  // MATLAB writes one byte for each logical value, yet tags them as doubles.
  const bytes = logical && type === DOUBLE_TYPE && (body.length < 8 * count || body.length === rowOf.length);
  const real = numbersOf({ type: bytes ? BYTE_TYPE : type, body }, count, tally);
  const at = complexAt(real, complex ? numbersOf(rest.next(), count, tally) : undefined);
  for (let j = 0, k = 0; j < columns; j++) {
    const end = Number(starts.at(j + 1));
    if (starts.at(j) !== k || !(end <= count)) throw damaged("the columns of a sparse matrix are out of order");
    for (; k < end; k++) matrix.set(Number(rowOf.at(k)), j, at(k));
  }
  return matrix.toMatrix();
}

/** MATLAB writes units of UTF-16, and Octave and SciPy also UTF-8. */
function readCharacters({ sizes, rest }: ArrayHeader): string {
  const { type, body } = rest.next();
  checkLimit("entries", body.length);
  const wide = type === 4 || type === 17;
  const text = new TextDecoder(wide ? (body.little ? "utf-16le" : "utf-16be") : "utf-8").decode(body.data);
  return textByColumns(text.split(""), sizes[0]);
}

/** The bodies of the arrays in a cell array. */
export function cellBodies({ sizes, rest }: ArrayHeader): Bytes[] {
  const count = countOf(sizes);
  checkLimit("entries", count);
  const bodies: Bytes[] = [];
  while (bodies.length < count) bodies.push(rest.next().body);
  return bodies;
}

/** For each element of an array of structures, the bodies of its fields. */
export function fieldBodies({ sizes, rest }: ArrayHeader): Map<string, Bytes>[] {
  const width = rest.next().body.uint32(0);
  const packed = rest.text();
  const [count, fields] = [countOf(sizes), width === 0 ? 0 : Math.floor(packed.length / width)];
  checkLimit("names", Math.max(count, 1) * Math.max(fields, 1));
  const names = Array.from({ length: fields }, (_, k) => packed.slice(k * width, (k + 1) * width).split("\0", 1)[0]);
  return Array.from({ length: count }, () => new Map(names.map((name) => [name, rest.next().body])));
}

function readRecords(header: ArrayHeader, context: Context): SavedFields[] {
  return fieldBodies(header).map(
    (fields) => new Map([...fields].map(([name, body]) => [name, nestedArray(body, context)])),
  );
}

/** The words of a reference, if this array is one. */
function referenceIn({ kind, rest }: ArrayHeader): Bytes | undefined {
  const words = kind === UINT32 ? rest.next().body : undefined;
  return words && words.length >= 16 && words.uint32(0) === REFERENCE_MARK ? words : undefined;
}

function readObjects({ rest }: ArrayHeader, context: Context): readonly SavedFields[] {
  const reference = referenceIn(readHeader(rest.next().body));
  const objects = reference && context.resolve(reference);
  if (objects?.kind !== "records") throw damaged("an object does not say where its data is");
  return objects.items();
}

/** The array with this header. `open` unpacks it, and gives the header again with all that follows it. */
export function savedArray(header: ArrayHeader, open: () => ArrayHeader, context: Context): Saved {
  const { kind, sizes, className } = header;
  const { scope } = context;
  switch (kind) {
    case CELL:
      return { kind: "cells", sizes, items: () => cellBodies(open()).map((body) => nestedArray(body, context)) };
    case STRUCT:
    case OBJECT:
      return { kind: "records", sizes, className, items: () => readRecords(open(), context) };
    case OPAQUE:
      return { kind: "records", sizes, className, items: () => readObjects(open(), context) };
    case CHAR:
      return { kind: "text", text: () => readCharacters(open()) };
    case SPARSE:
      return { kind: "numbers", sizes: () => sizes, load: () => readSparse(open(), scope) };
  }
  if (kind < CELL || kind > LAST_NUMERIC)
    return { kind: "other", what: kind === FUNCTION ? "a function handle" : "another kind of value" };
  return packedArray(sizes, (count) => {
    const { rest, complex } = open();
    return [
      numbersOf(rest.next(), count, scope.tally),
      complex ? numbersOf(rest.next(), count, scope.tally) : undefined,
    ];
  });
}

/** An array inside another. */
export function nestedArray(body: Bytes, context: Context): Saved {
  if (body.length === 0) return EMPTY;
  const reference = context.bareReferences ? referenceIn(readHeader(body)) : undefined;
  return reference ? context.resolve(reference) : savedArray(readHeader(body), () => readHeader(body), context);
}
