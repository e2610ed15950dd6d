import { McMillanError } from "../../errors.js";

/** Bytes 0x80 to 0x9f of Windows-1252. Node 20 decodes them as Latin-1's control codes. */
const WINDOWS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

const DOUBLE_BYTE: readonly [RegExp, string][] = [
  [/^(?:cp932|s(?:hift)?[-_]?jis)$/i, "shift_jis"],
  [/^(?:cp936|gb\w+)$/i, "gbk"],
  [/^(?:cp950|big5)$/i, "big5"],
];

export function startsWith(bytes: Uint8Array, mark: string, offset = 0): boolean {
  return [...mark].every((c, k) => bytes[offset + k] === c.charCodeAt(0));
}

export function latin1(bytes: Uint8Array): string {
  return new TextDecoder("latin1").decode(bytes);
}

export function utf32(bytes: Uint8Array, little: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const units = new Uint16Array(bytes.length >> 2).map((_, k) => Math.min(view.getUint32(4 * k, little), 0xfffd));
  return new TextDecoder("utf-16le").decode(units);
}

/** Without a mark, UTF-16 shows in the zero byte of each ASCII character. */
function utf16Label(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, "\xff\xfe")) return "utf-16le";
  if (startsWith(bytes, "\xfe\xff")) return "utf-16be";
  const head = bytes.subarray(0, 2000);
  const zeros = [0, 0];
  for (const [k, byte] of head.entries()) if (byte === 0) zeros[k % 2]++;
  const [fewer, more] = zeros.toSorted((a, b) => a - b);
  if (more <= head.length / 5 || fewer > more / 8) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

function decode(bytes: Uint8Array): string {
  if (startsWith(bytes, "\xff\xfe\0\0") || startsWith(bytes, "\0\0\xfe\xff")) return utf32(bytes, bytes[0] === 0xff);
  const label = utf16Label(bytes);
  if (label) return new TextDecoder(label).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    if (startsWith(bytes, "\xef\xbb\xbf")) return new TextDecoder().decode(bytes);
    // In Shift JIS, GBK and Big5 a character may end in the byte of a backslash, which would hide a closing quote.
    const declared = /coding[:=] *([\w-]+)/.exec(latin1(bytes.subarray(0, 200)))?.[1] ?? "";
    const wide = DOUBLE_BYTE.find(([names]) => names.test(declared));
    if (wide) return new TextDecoder(wide[1]).decode(bytes);
    return latin1(bytes).replace(/[\x80-\x9f]/g, (c) => WINDOWS[c.charCodeAt(0) - 0x80]);
  }
}

/** Text in UTF-8, UTF-16, UTF-32 or Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const text = decode(bytes);
  if (!text.includes("\0")) return text;
  throw new McMillanError(
    "file",
    "this binary format is not known; use a MAT-file saved with -v7, .npz, .npy, Matrix Market, JSON, CSV or text",
  );
}
