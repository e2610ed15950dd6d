import { McMillanError } from "../../errors.js";
import { fromParts } from "../algebra/coefficient.js";
import type { Scope } from "../evaluate/scope.js";
import type { Value } from "../evaluate/value.js";
import { flag, TIME_KEY } from "../evaluate/value.js";
import { checkLimit } from "../limits.js";
import { attempt, printable } from "../messages.js";
import { signalsUnder } from "../signals.js";
import { checkSizes, denseArray, type Numbers, packedNumbers } from "./arrays.js";
import { Bytes, damaged, spreadsheet, truncated } from "./bytes.js";
import { latin1, startsWith, utf32 } from "./encoding.js";
import { checkCrc32, checkParts, Unpacker } from "./inflate.js";
import { countOf, notNumeric, type Saved, type SavedFields } from "./saved.js";

/** NumPy itself refuses longer headers. */
const HEADER_BYTES = 10_000;

interface NpyHeader {
  readonly sizes: readonly number[];
  /** The type of a number, or of each part of a complex one. */
  readonly type: string;
  readonly complex: boolean;
  readonly little: boolean;
  readonly columnMajor: boolean;
  readonly start: number;
  readonly end: number;
}

export function isNpy(data: Uint8Array): boolean {
  return startsWith(data, "\x93NUMPY");
}

function readHeader(data: Uint8Array): NpyHeader {
  const file = new Bytes(data);
  const [from, length] = data[6] === 1 ? [10, file.uint16(8)] : [12, file.uint32(8)];
  if (!isNpy(data) || length > HEADER_BYTES) throw damaged("an array has no valid header");
  const header = latin1(file.slice(from, length).data);
  const shape = /'shape': *\(([\d, L]*)\)/.exec(header)?.[1];
  const order = /'fortran_order': *(True|False)/.exec(header)?.[1];
  if (shape === undefined || !order) throw damaged("an array has no valid header");
  const [, endian, kind = "", size = ""] = /'descr': *'([<>|=])(\w)(\d*)/.exec(header) ?? [];
  const sizes = (shape.match(/\d+/g) ?? []).map(Number);
  const complex = kind === "c";
  const start = from + length;
  const type = complex ? `f${Number(size) / 2}` : kind + size;
  return {
    sizes,
    type,
    complex,
    little: endian !== ">",
    columnMajor: order === "True",
    start,
    end: start + countOf(sizes) * Number(size) * (kind === "U" ? 4 : 1),
  };
}

const pickled = (): McMillanError =>
  notNumeric("pickled Python objects; save arrays of numbers, and pad lists of coefficients with zeros");

export function readNpy(data: Uint8Array, { tally, budget }: Scope): Value {
  const { sizes, type, complex, little, columnMajor, start, end } = readHeader(data);
  if (type === "O") throw pickled();
  if (!/^(?:b1|[iu][1248]|f[48])$/.test(type)) throw notNumeric("an array of another type; convert it to float64");
  checkSizes(sizes);
  const numbers = packedNumbers(new Bytes(data, little).slice(start, end - start), type, tally) as Numbers;
  if (sizes.length !== 2) budget.allow(numbers.length);
  return denseArray(
    sizes,
    columnMajor,
    complex ? (k) => fromParts(numbers.at(2 * k), numbers.at(2 * k + 1)) : numbers.at,
  );
}

/** An array of text, with one item on each line. */
function readStrings(data: Uint8Array): string {
  const { type, little, start, end } = readHeader(data);
  const letters = utf32(new Bytes(data).slice(start, end - start).data, little);
  const items = letters.match(new RegExp(`.{${Math.max(Number(type.slice(1)), 1)}}`, "gs")) ?? [];
  return items.join("\n").replaceAll("\0", "");
}

/** Python's `dt` may also be True, or None, which is saved as a pickle of a list that holds just that. */
function readTime(data: Uint8Array, scope: Scope): Value {
  const { type, sizes, start } = readHeader(data);
  if (sizes.length === 0 && type === "b1") return flag(data[start] !== 0);
  return type === "O" && /\](?:q.|.)Nat/s.test(latin1(data.subarray(-16))) ? flag(null) : readNpy(data, scope);
}

interface ZipEntry {
  readonly name: string;
  readonly method: number;
  readonly crc: number;
  readonly size: number;
  readonly packed: () => Uint8Array;
}

const IN_ZIP64 = 0xffffffff;

/** The entries of a ZIP archive's central directory. */
function zipEntries(data: Uint8Array): ZipEntry[] {
  const file = new Bytes(data);
  let end = data.length - 22;
  while (file.uint32(end) !== 0x06054b50) if (--end < data.length - 65_558) throw truncated();
  const entries: ZipEntry[] = [];
  for (let at = file.uint32(end + 16); file.uint32(at) === 0x02014b50; ) {
    const [nameLength, extraLength] = [file.uint16(at + 28), file.uint16(at + 30)];
    // Fields that do not fit follow one another in the ZIP64 extra field.
    let wide = at + 46 + nameLength - 4;
    const field = (offset: number): number => {
      if (file.uint32(at + offset) !== IN_ZIP64) return file.uint32(at + offset);
      wide += 8;
      return file.uint64(wide);
    };
    const [size, packedSize, local] = [field(24), field(20), field(42)];
    const [name, again] = [file.slice(at + 46, nameLength), file.slice(local + 30, file.uint16(local + 26))].map(
      ({ data }) => new TextDecoder().decode(data),
    );
    if (name !== again) throw damaged("an entry has two names");
    entries.push({
      name,
      method: file.uint16(at + 8) & 1 ? -1 : file.uint16(at + 10),
      crc: file.uint32(at + 16),
      size,
      packed: () => file.slice(local + 30 + file.uint16(local + 26) + file.uint16(local + 28), packedSize).data,
    });
    checkLimit("names", entries.length);
    at += 46 + nameLength + extraLength + file.uint16(at + 32);
  }
  if (entries.length < file.uint16(end + 10)) throw damaged("its list of entries is incomplete");
  return entries;
}

function entryHeader({ method, packed }: ZipEntry, unpacker: Unpacker): NpyHeader {
  if (method !== 0 && method !== 8)
    throw new McMillanError("file", "this compression is not known; save with numpy.savez");
  return readHeader(method === 0 ? packed() : unpacker.head(packed(), HEADER_BYTES + 12));
}

function unpack(entry: ZipEntry, unpacker: Unpacker): Uint8Array {
  const { method, size, crc, packed } = entry;
  checkLimit("decompressedBytes", size);
  const { sizes, type, end } = entryHeader(entry, unpacker);
  checkSizes(sizes);
  if (type === "O" && size > HEADER_BYTES) throw pickled();
  if (method === 8 && end !== size && type !== "O") throw damaged("an array does not have the size that it announces");
  const data = method === 8 ? unpacker.whole(packed(), size) : packed();
  checkCrc32(data, crc);
  return data;
}

export function readNpz(data: Uint8Array, scope: Scope): SavedFields {
  const entries = zipEntries(data);
  const arrays = entries.filter(({ name }) => name.endsWith(".npy"));
  if (arrays.length === 0 && entries.length > 0) {
    if (entries.some(({ name }) => name.startsWith("xl/") || name === "content.xml")) throw spreadsheet();
    throw new McMillanError(
      "file",
      `this archive holds no NumPy arrays, but ${printable(entries[0].name)}; unpack it first`,
    );
  }
  const unpacker = new Unpacker();
  const known = arrays.filter(({ method }) => method === 0 || method === 8).slice(0, 1000);
  checkParts(known, ({ method, packed, size, crc }) =>
    checkCrc32(method === 8 ? unpacker.whole(packed(), size) : packed(), crc),
  );
  const saved = (name: string, entry: ZipEntry): Saved => {
    const [header, data] = [() => entryHeader(entry, unpacker), () => unpack(entry, unpacker)];
    if (signalsUnder(name) && /^U/.test(String((attempt(header) as NpyHeader).type)))
      return { kind: "text", text: () => readStrings(data()) };
    const load = (): Value => (TIME_KEY.test(name) ? readTime : readNpy)(data(), scope);
    return { kind: "numbers", sizes: () => header().sizes, load };
  };
  // An archive is written by naming its arrays one by one, so a `dt` in it is meant for the model.
  scope.timed = true;
  return new Map(arrays.map((entry) => [entry.name.slice(0, -4), saved(entry.name.slice(0, -4), entry)]));
}
