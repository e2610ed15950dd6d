import { Inflate } from "fflate";
import { checkLimit } from "../limits.js";
import { Bytes, damaged, truncated } from "./bytes.js";

/** DEFLATE cannot expand by more. */
const LARGEST_RATIO = 1032;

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
    const step = Math.min(Math.max(size >> 3, 128), 16_384);
    try {
      for (let at = 0; at < packed.length && filled < size && idle < 140_000; at += step) {
        idle += step;
        stream.push(packed.subarray(at, at + step), at + step >= packed.length);
      }
    } catch {
      throw damaged("its compressed data is not valid, or ends early");
    }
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

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let remainder = byte;
  for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
  return remainder;
});

// fflate skips checksums, and a flipped bit would pass as another number.
export function checkCrc32(data: Uint8Array, expected: number): void {
  let crc = -1;
  for (let k = 0; k < data.length; k++) crc = CRC_TABLE[(crc ^ data[k]) & 255] ^ (crc >>> 8);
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

/** The content of a gzip file. */
export function gunzip(data: Uint8Array): Uint8Array {
  const file = new Bytes(data);
  const flags = file.uint16(2) >> 8;
  let at = flags & 4 ? 12 + file.uint16(10) : 10;
  for (const textField of [8, 16]) if (flags & textField) at = data.indexOf(0, at) + 1 || data.length;
  if (flags & 2) at += 2;
  const packed = file.slice(at, data.length - at - 8).data;
  const size = file.uint32(data.length - 4);
  if (size > LARGEST_RATIO * packed.length) throw truncated();
  checkLimit("fileBytes", size);
  const content = new Unpacker().whole(packed, size);
  checkCrc32(content, file.uint32(data.length - 8));
  return content;
}
