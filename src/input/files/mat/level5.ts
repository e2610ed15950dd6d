// A Level 5 MAT-file, which -v6 and -v7 also write, is a 128-byte header and then one element for each variable.

import { McMillanError } from "../../../errors.js";
import type { Scope } from "../../evaluate/scope.js";
import { checkLimit } from "../../limits.js";
import { Bytes, damaged, truncated } from "../bytes.js";
import { latin1, startsWith } from "../encoding.js";
import { checkAdler32, checkParts, LARGEST_RATIO, Unpacker } from "../inflate.js";
import { countOf, once, type Saved, type SavedFields } from "../saved.js";
import { type Context, savedArray } from "./array.js";
import { type ArrayHeader, COMPRESSED, Elements, LAST_NUMERIC, MATRIX, readHeader, SPARSE } from "./elements.js";
import { Subsystem } from "./subsystem.js";

const HEADER_BYTES = 128;
/** Enough of an array for its flags, sizes, name and class. */
const PREVIEW_BYTES = 1024;
/** A collection of more bytes than this is a log of data, and no list of models. */
const LARGE_BYTES = 50_000_000;

interface Variable {
  readonly header: ArrayHeader;
  /** The bytes that it announces, but no more than its data can hold. */
  readonly size: number;
  body(): Bytes;
  checked?(): Uint8Array;
}

/** A zlib stream that holds one array. Only its start is unpacked until the array is needed. */
function compressedVariable(stream: Bytes, unpacker: Unpacker): Variable {
  const packed = stream.slice(2, stream.length - 6).data;
  const preview = new Bytes(unpacker.head(packed, PREVIEW_BYTES), stream.little);
  const size = preview.uint32(4);
  const header = readHeader(preview.slice(8));
  const most = Math.min(size, LARGEST_RATIO * packed.length);
  const checked = (): Uint8Array => {
    const data = unpacker.head(packed, 8 + most);
    checkAdler32(data, new Bytes(stream.data, false).uint32(stream.length - 4));
    return data;
  };
  const body = (): Bytes => {
    checkLimit("decompressedBytes", size);
    if (header.kind > SPARSE && header.kind <= LAST_NUMERIC && size > PREVIEW_BYTES + 16 * countOf(header.sizes))
      throw damaged("an array is longer than its sizes allow");
    return new Bytes(checked(), stream.little).slice(8);
  };
  return { header, size: most, body, checked };
}

function listVariables(elements: Elements): Variable[] {
  const unpacker = new Unpacker();
  const variables: Variable[] = [];
  while (!elements.done) {
    const { type, body } = elements.next();
    if (type === COMPRESSED) variables.push(compressedVariable(body, unpacker));
    else if (type === MATRIX) variables.push({ header: readHeader(body), size: body.length, body: () => body });
    else throw damaged("it holds something that is not a variable");
    checkLimit("names", variables.length);
  }
  return variables;
}

/** Unpacks a variable that holds others. Their number, and so the work on them, grows with its size. */
function unpack({ size, body }: Variable, { budget }: Scope): Bytes {
  const bytes = body();
  budget.allow(size);
  return bytes;
}

function savedVariable(variable: Variable, context: Context): Saved {
  const { header, size } = variable;
  const isNumeric = header.kind >= SPARSE && header.kind <= LAST_NUMERIC;
  const body = isNumeric ? variable.body : once(() => unpack(variable, context.scope));
  const saved = savedArray(header, () => readHeader(body()), context);
  return "items" in saved ? { ...saved, large: size > LARGE_BYTES } : saved;
}

export function isLevel5(data: Uint8Array): boolean {
  const marked = startsWith(data, "\0\x01IM", 124) || startsWith(data, "\x01\0MI", 124);
  return marked || /^MATLAB \d\.\d MAT-file/.test(latin1(data.subarray(0, 20)));
}

export function newerFormat(): McMillanError {
  return new McMillanError("file", "HDF5 files, such as MAT-files of version 7.3, cannot be read; save again with -v7");
}

export function readLevel5(data: Uint8Array, scope: Scope): SavedFields {
  if (startsWith(data, "MATLAB 7.3")) throw newerFormat();
  if (data.length < HEADER_BYTES) throw truncated();
  // Our own files hold one model, so their `dt` is its sample time.
  scope.timed ||= latin1(data.subarray(0, 116)).includes("mcmillan");
  const variables = listVariables(new Elements(new Bytes(data, startsWith(data, "IM", 126)).slice(HEADER_BYTES)));
  checkParts(variables.slice(0, 1000), ({ checked }) => checked?.());
  const subsystem = once(() => {
    // The data of objects is an array of bytes without a name.
    const variable = variables.findLast(({ header }) => header.name === "");
    if (!variable) throw damaged("the data of its objects is missing");
    return new Subsystem(readHeader(unpack(variable, scope)).rest.next().body, scope);
  });
  const context: Context = { scope, resolve: (reference) => subsystem().resolve(reference), bareReferences: false };
  const named = variables.filter(({ header }) => header.name !== "");
  return new Map(named.map((variable) => [variable.header.name, savedVariable(variable, context)]));
}
