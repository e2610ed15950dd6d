// A Level 4 MAT-file has no header of its own. Each variable is five words (type, rows, columns, whether it is complex,
// the length of its name), its name, its real parts and its imaginary parts. Modelica tools still write it.

import { fromParts } from "../../algebra/coefficient.js";
import { upTo } from "../../algebra/matrix.js";
import { Tally } from "../../decimal.js";
import type { Scope } from "../../evaluate/scope.js";
import type { Value } from "../../evaluate/value.js";
import { checkLimit } from "../../limits.js";
import { checkSizes, type Numbers, packedArray, packedNumbers, SparseMatrix } from "../arrays.js";
import { Bytes, damaged, truncated } from "../bytes.js";
import { latin1 } from "../encoding.js";
import type { Saved, SavedFields } from "../saved.js";
import { textByColumns } from "../saved.js";

const HEADER_BYTES = 20;
const LONGEST_NAME = 256;
const PRECISIONS = ["f8", "f4", "i4", "i2", "u2", "u1"];
const [TEXT, SPARSE] = [1, 2];

interface Header {
  readonly name: string;
  readonly precision: string;
  readonly form: number;
  readonly rows: number;
  readonly columns: number;
  readonly complex: boolean;
  /** Where the numbers start. */
  readonly start: number;
}

/** The decimal digits of the type are the byte order, a zero, the precision and the form. */
function readHeader(file: Bytes, at: number): Header | undefined {
  if (at + HEADER_BYTES > file.length) return undefined;
  const [type, rows, columns, complex, length] = [0, 4, 8, 12, 16].map((offset) => file.uint32(at + offset));
  const [order, precision, form] = [Math.floor(type / 100), PRECISIONS[Math.floor(type / 10) % 10], type % 10];
  if (order !== (file.little ? 0 : 10) || !precision || form > SPARSE || complex > 1 || length > LONGEST_NAME)
    return undefined;
  const start = at + HEADER_BYTES + length;
  const name = /^([!-~]+)\0+$/.exec(latin1(file.data.subarray(at + HEADER_BYTES, start)))?.[1];
  return name === undefined ? undefined : { name, precision, form, rows, columns, complex: complex === 1, start };
}

function inByteOrder(data: Uint8Array): Bytes | undefined {
  return [new Bytes(data, true), new Bytes(data, false)].find((file) => readHeader(file, 0));
}

/** A table of the row, the column, the real part and perhaps the imaginary part. Its last line holds the sizes. */
function savedSparse({ rows: lines, columns }: Header, numbers: (tally: Tally) => Numbers, scope: Scope): Saved {
  const indices = numbers(new Tally());
  const index = (line: number, column: number): number => Number(indices.at(line + column * lines));
  const sizes = (): number[] => {
    if (lines === 0 || (columns !== 3 && columns !== 4)) throw damaged("a sparse matrix lacks indices");
    const found = [index(lines - 1, 0), index(lines - 1, 1)];
    if (found.every((size) => Number.isInteger(size) && size >= 0)) return found;
    throw damaged("an array has no sizes");
  };
  const load = (): Value => {
    const [height, width] = sizes();
    const [matrix, values] = [new SparseMatrix(height, width, scope.budget), numbers(scope.tally)];
    for (let k = 0; k < lines - 1; k++) {
      const real = values.at(k + 2 * lines);
      matrix.set(index(k, 0) - 1, index(k, 1) - 1, columns === 4 ? fromParts(real, values.at(k + 3 * lines)) : real);
    }
    return matrix.toMatrix();
  };
  return { kind: "numbers", sizes, load };
}

function savedVariable(header: Header, real: Bytes, imaginary: Bytes | undefined, scope: Scope): Saved {
  const { precision, form, rows, columns } = header;
  const numbers = (part: Bytes, tally: Tally): Numbers => packedNumbers(part, precision, tally) as Numbers;
  if (form === TEXT) {
    const codes = numbers(real, new Tally());
    const letters = (): string[] =>
      upTo(checkSizes([rows, columns])).map((k) => String.fromCharCode(Number(codes.at(k))));
    return { kind: "text", text: () => textByColumns(letters(), rows) };
  }
  if (form === SPARSE) return savedSparse(header, (tally) => numbers(real, tally), scope);
  return packedArray([rows, columns], () => [numbers(real, scope.tally), imaginary && numbers(imaginary, scope.tally)]);
}

export function isLevel4(data: Uint8Array): boolean {
  return inByteOrder(data) !== undefined;
}

export function readLevel4(data: Uint8Array, scope: Scope): SavedFields {
  const file = inByteOrder(data) ?? new Bytes(data);
  const variables = new Map<string, Saved>();
  for (let at = 0; at < file.length; ) {
    const header = readHeader(file, at);
    if (!header)
      throw at + HEADER_BYTES > file.length ? truncated() : damaged("it holds something that is not a variable");
    const { name, precision, rows, columns, complex, start } = header;
    const length = rows * columns * Number(precision[1]);
    const imaginary = complex ? file.slice(start + length, length) : undefined;
    variables.set(name, savedVariable(header, file.slice(start, length), imaginary, scope));
    checkLimit("names", variables.size);
    at = start + (complex ? 2 : 1) * length;
  }
  return variables;
}
