// MATLAB's MAT-file, level 5, without compression. Octave and SciPy read it too.

/** Numbers by columns. */
export interface MatNumbers {
  readonly size: readonly number[];
  readonly re: Float64Array;
  readonly im?: Float64Array;
}

/** Cells by columns. */
export interface MatCells {
  readonly size: readonly number[];
  readonly cells: readonly MatValue[];
}

/** A column of structs. One that lacks a field of another has [] there. */
export interface MatStruct {
  readonly records: readonly Readonly<Record<string, MatValue>>[];
}

export type MatValue = number | boolean | string | MatNumbers | MatCells | MatStruct;

const TYPE = { int8: 1, uint8: 2, int32: 5, uint32: 6, double: 9, matrix: 14, utf16: 17 } as const;
const CLASS = { cell: 1, struct: 2, char: 4, double: 6, uint8: 9 } as const;
const FLAG = { logical: 0x200, complex: 0x800 } as const;
const FIELD_BYTES = 64;
const NOTHING: MatNumbers = { size: [0, 0], re: new Float64Array() };

type Parts = readonly Uint8Array[];

const bytesOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array =>
  new Uint8Array(buffer, byteOffset, byteLength);
const lengthOf = (parts: Parts): number => parts.reduce((sum, { length }) => sum + length, 0);
const ascii = (text: string): Uint8Array => Uint8Array.from(text, (c) => c.charCodeAt(0));

/** A tag, then the data, padded to a multiple of eight bytes. */
function element(type: number, parts: Parts): Parts {
  const length = lengthOf(parts);
  return [bytesOf(Uint32Array.of(type, length)), ...parts, new Uint8Array(-length & 7)];
}

const data = (type: number, values: ArrayBufferView): Parts => element(type, [bytesOf(values)]);

function contentOf(value: MatValue): [flags: number, size: readonly number[], parts: Parts] {
  if (typeof value === "number") return contentOf({ size: [1, 1], re: Float64Array.of(value) });
  if (typeof value === "boolean") return [CLASS.uint8 | FLAG.logical, [1, 1], data(TYPE.uint8, Uint8Array.of(+value))];
  if (typeof value === "string") {
    const units = Uint16Array.from({ length: value.length }, (_, k) => value.charCodeAt(k));
    return [CLASS.char, [value ? 1 : 0, value.length], data(TYPE.utf16, units)];
  }
  if ("cells" in value) return [CLASS.cell, value.size, value.cells.flatMap((cell) => array("", cell))];
  if ("re" in value) {
    const { size, re, im } = value;
    return [
      CLASS.double | (im ? FLAG.complex : 0),
      size,
      [...data(TYPE.double, re), ...(im ? data(TYPE.double, im) : [])],
    ];
  }
  const { records } = value;
  const fields = [...new Set(records.flatMap(Object.keys))];
  const names = fields.map((name) => name.padEnd(FIELD_BYTES, "\0"));
  // MATLAB expects this one number in the short form, inside its tag.
  const width = bytesOf(Uint32Array.of((4 << 16) | TYPE.int32, FIELD_BYTES));
  const members = records.flatMap((record) => fields.flatMap((name) => array("", record[name] ?? NOTHING)));
  return [CLASS.struct, [records.length, 1], [width, ...data(TYPE.int8, ascii(names.join(""))), ...members]];
}

function array(name: string, value: MatValue): Parts {
  const [flags, size, parts] = contentOf(value);
  return element(TYPE.matrix, [
    ...data(TYPE.uint32, Uint32Array.of(flags, 0)),
    ...data(TYPE.int32, Int32Array.from(size)),
    ...data(TYPE.int8, ascii(name)),
    ...parts,
  ]);
}

/** The names of variables and fields must be MATLAB's identifiers. The file has the byte order of this machine. */
export function matFile(variables: Readonly<Record<string, MatValue>>): Uint8Array {
  const parts = [
    ascii("MATLAB 5.0 MAT-file, written by mcmillan".padEnd(116)),
    new Uint8Array(8),
    bytesOf(Uint16Array.of(0x0100, 0x4d49)),
    ...Object.entries(variables).flatMap(([name, value]) => array(name, value)),
  ];
  const file = new Uint8Array(lengthOf(parts));
  let offset = 0;
  for (const part of parts) {
    file.set(part, offset);
    offset += part.length;
  }
  return file;
}
