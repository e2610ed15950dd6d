import { Gunzip, Inflate } from "fflate";
import { McMillanError } from "../../errors.js";
import { checkLimit } from "../limits.js";
import { Bytes, damaged, truncated } from "./bytes.js";
import { once } from "./saved.js";

/** DEFLATE cannot expand by more. */
export const LARGEST_RATIO = 1032;

/** Bytes that are unpacked at once. */
const LARGEST_STEP = 16_384;
/** No valid stream goes on for this many bytes without giving any. */
const IDLE_BYTES = 140_000;

function inflating(work: () => void): void {
  try {
    work();
  } catch (error) {
    throw error instanceof McMillanError ? error : damaged("its compressed data is not valid, or ends early");
  }
}

/** Parts of a file up to this many bytes in all are checked even if the model seems not to need them. */
const CHECKED_BYTES = 16_000_000;

/** Damage may hit a name or a type, so a part that fails its checksum may be the model's D or E, whatever it claims to be. */
export function checkParts<Part extends { readonly size: number }>(
  parts: readonly Part[],
  check: (part: Part) => unknown,
): void {
  let total = 0;
  for (const part of parts.toSorted((a, b) => a.size - b.size)) {
    total += part.size;
    if (total <= CHECKED_BYTES) check(part);
  }
}

/** Unpacks the compressed parts of one file, and holds their total to the limit. */
export class Unpacker {
  private total = 0;

  /** The first `size` bytes of a raw DEFLATE stream, or all if there are fewer. */
  head(packed: Uint8Array, size: number): Uint8Array {
    checkLimit("decompressedBytes", this.total + size);
    const output = new Uint8Array(Math.min(size, LARGEST_RATIO * packed.length));
    let [filled, produced, idle] = [0, 0, 0];
    const stream = new Inflate((chunk) => {
      output.set(chunk.subarray(0, output.length - filled), filled);
      filled = Math.min(filled + chunk.length, output.length);
      produced += chunk.length;
      if (chunk.length > 0) idle = 0;
    });
    // Small steps keep a stream from running far past what was asked for.
    const step = Math.min(Math.max(size >> 3, 128), LARGEST_STEP);
    inflating(() => {
      for (let at = 0; at < packed.length && filled < size && idle < IDLE_BYTES; at += step) {
        idle += step;
        stream.push(packed.subarray(at, at + step), at + step >= packed.length);
      }
    });
    // Each stream also costs the clearing of its window.
    this.total += produced + 32_768;
    return output.subarray(0, filled);
  }

  /** A raw DEFLATE stream that is said to hold `size` bytes. */
  whole(packed: Uint8Array, size: number): Uint8Array {
    const output = this.head(packed, size);
    if (output.length < size) throw truncated();
    return output;
  }
}

const crcTable = once(() =>
  Int32Array.from({ length: 256 }, (_, byte) => {
    let remainder = byte;
    for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
    return remainder;
  }),
);

// fflate skips checksums, and a flipped bit would pass as another number.
export function checkCrc32(data: Uint8Array, expected: number): void {
  const table = crcTable();
  let crc = -1;
  for (let k = 0; k < data.length; k++) crc = table[(crc ^ data[k]) & 255] ^ (crc >>> 8);
  if (~crc >>> 0 !== expected) throw damaged("a checksum does not match");
}

export function checkAdler32(data: Uint8Array, expected: number): void {
  let [low, high] = [1, 0];
  for (let k = 0; k < data.length; ) {
    for (const end = Math.min(k + 2048, data.length); k < end; k++) {
      low += data[k];
      high += low;
    }
    [low, high] = [low % 65521, high % 65521];
  }
  if (high * 65536 + low !== expected) throw damaged("a checksum does not match");
}

/** The content of a gzip file. It may have several members, as after `cat a.gz b.gz`, and each ends in its checksum. */
export function gunzip(data: Uint8Array): Uint8Array {
  const file = new Bytes(data);
  const chunks: Uint8Array[] = [];
  // Where each member ends, in the file and in the content.
  const ends: [number, number][] = [];
  let [size, idle] = [0, 0];
  const stream = new Gunzip((chunk) => {
    size += chunk.length;
    checkLimit("fileBytes", size);
    if (chunk.length === 0) return;
    chunks.push(chunk);
    idle = 0;
  });
  stream.onmember = (offset) => checkLimit("names", ends.push([offset, size]));
  inflating(() => {
    for (let at = 0; at < data.length; at += LARGEST_STEP) {
      idle += LARGEST_STEP;
      if (idle > IDLE_BYTES) throw truncated();
      stream.push(data.subarray(at, at + LARGEST_STEP), at + LARGEST_STEP >= data.length);
    }
  });
  const content = new Uint8Array(size);
  let filled = 0;
  for (const chunk of chunks) {
    content.set(chunk, filled);
    filled += chunk.length;
  }
  ends.push([data.length, size]);
  for (const [k, [offset, end]] of ends.entries()) {
    const member = content.subarray(ends[k - 1]?.[1] ?? 0, end);
    if (file.uint32(offset - 4) !== member.length) throw truncated();
    checkCrc32(member, file.uint32(offset - 8));
  }
  return content;
}
