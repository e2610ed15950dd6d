// The roots that another tool has found, as it prints or saves them.
import { McMillanError } from "../errors.js";
import { inFile } from "../input/files/names.js";
import { checkLimit } from "../input/limits.js";
import { placeAt, quoted } from "../input/messages.js";
import { read } from "../input/read.js";
import { rmeval } from "./evaluation.js";
import type { Complex } from "./types.js";

const SIZE = String.raw`(?:(?:\d+\.?\d*|\.\d+)(?:[ed][-+]?\d+)?|inf(?:inity)?)`;
const UNIT = String.raw`\*?(?:im|%?i|j)(?![\w.])`;
const SIGNED = `[-+]?${SIZE}`;

/** a ± bi, then bi alone, then a alone. */
const VALUE = new RegExp(
  String.raw`(?:(?<re>${SIGNED})[ \t]*(?=[-+]))?(?<sign>[-+]?)(?:(?<=[-+])[ \t]*)?(?<im>${SIZE})?${UNIT}|(?<real>${SIGNED})(?![\w.])`,
  "iy",
);
/** MATLAB's and Octave's factor for all that follows. */
const FACTOR = new RegExp(String.raw`(${SIZE})[ \t]*\*[ \t]*$`, "imy");
const AROUND = new RegExp(
  [
    String.raw`\(\d+x\d+\)|[\s,;()[\]]|[#%](?!i).*|>>.*`,
    String.raw`Columns? \d+.*|\d+(?:-element|[×x]\d+) .*|dtype=[\w.]+`,
    String.raw`[A-Za-z_][\w.]*[ \t]*=|(?:np\.)?(?:array|complex128|float64)(?=\()|(?:Complex|Float)\w*(?=\[)`,
  ].join("|"),
  "y",
);

const numberOf = (text: string): number => Number(text.replace(/d/i, "e").replace(/inf\w*/i, "Infinity"));

function scanned(text: string): Complex[] {
  const values: Complex[] = [];
  let [at, factor] = [0, 1];
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const found = pattern.exec(text);
    if (found) at = pattern.lastIndex;
    return found;
  };
  while (at < text.length) {
    if (take(AROUND)) continue;
    const common = take(FACTOR);
    if (common) {
      factor = numberOf(common[1]);
      continue;
    }
    const parts = take(VALUE)?.groups;
    if (!parts) {
      const word = /^\S*/.exec(text.slice(at, at + 80))?.[0] ?? "";
      throw new McMillanError(
        "syntax",
        `expected a real or a complex number, but found ${quoted(word)}`,
        placeAt(text, at),
      );
    }
    const { real, re = real ?? "0", sign, im = "1" } = parts;
    values.push({ re: factor * numberOf(re), im: real ? 0 : factor * numberOf(sign + im) });
  }
  return values;
}

/** Lines of two real numbers each are real and imaginary parts, as a spreadsheet holds them. */
function fromText(given: string): Complex[] {
  const text = given.replaceAll("−", "-");
  const values = scanned(text);
  const lines = text.split("\n").filter((line) => /\d/.test(line) && !/^\s*[#%]/.test(line));
  const pair = new RegExp(String.raw`^\s*${SIGNED}(?:\s*[,;]\s*|\s+)${SIGNED}\s*$`, "i");
  if (lines.length < 2 || !lines.every((line) => pair.test(line))) return values;
  return lines.map((_, k) => ({ re: values[2 * k].re, im: values[2 * k + 1].re }));
}

function fromSaved(bytes: Uint8Array): Complex[] {
  const model = read(bytes);
  if (!("R" in model)) throw new McMillanError("model", "expected one vector of numbers, but found a model");
  const rows = rmeval(model, 0, { arithmetic: "float", complex: true });
  if (rows.length > 1 && rows[0].length > 1)
    throw new McMillanError("shape", "expected one vector of numbers, but found a matrix");
  return rows.flat();
}

/**
 * A list of poles or zeros for `verify`: as MATLAB, Octave, NumPy or Julia prints it, in one or two columns, or as the
 * one vector of a .mat or .npy file. The name goes into errors.
 */
export function readRoots(source: string | Uint8Array, name?: string): Complex[] {
  if (typeof source !== "string" && !(source instanceof Uint8Array))
    throw new McMillanError("file", "expected text, or the bytes of a file");
  return inFile(name, () => {
    checkLimit("fileBytes", source.length);
    if (typeof source === "string") return fromText(source);
    return source.includes(0) ? fromSaved(source) : fromText(new TextDecoder().decode(source));
  });
}
