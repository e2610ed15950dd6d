import { abs, log2 } from "../integer.js";
import { powerOfTwo } from "./dyadic.js";

/** The double nearest to mantissa·2^exponent, ties to even, through underflow and overflow. Never −0. */
export function nearestDouble(mantissa: bigint, exponent: number): number {
  const rounded = Number(mantissa);
  if (Math.abs(exponent) < 1000 && Number.isFinite(rounded)) return rounded * powerOfTwo(exponent);
  if (mantissa === 0n) return 0;
  const size = abs(mantissa);
  const top = Math.floor(log2(size)) + exponent;
  if (top > 1024) return Infinity * Math.sign(rounded);
  // Keep some 60 bits and a sticky one, or exactly two below the last place of a subnormal.
  const unit = Math.max(top - 60, -1076);
  const shift = BigInt(unit - exponent);
  const kept = size >> shift;
  const sticky = kept << shift === size ? kept : kept | 1n;
  const quarters = sticky < 1n << 55n ? (sticky + 1n + ((sticky >> 2n) & 1n)) & ~3n : sticky;
  const result = Number(quarters) * powerOfTwo(unit >> 1) * powerOfTwo(unit - (unit >> 1));
  return mantissa < 0n && result !== 0 ? -result : result;
}

/** mantissa·2^exponent as decimal text, rounded to `digits` significant digits or one more, without trailing zeros. */
export function decimalText(mantissa: bigint, exponent: number, digits: number): string {
  if (mantissa === 0n) return "0";
  const places = digits - 1 - Math.floor((log2(mantissa) + exponent) * Math.log10(2) - 1e-6);
  const power = 10n ** BigInt(Math.abs(places));
  const twice = BigInt(exponent + 1);
  const halves = places >= 0 ? (abs(mantissa) * power) << twice : (abs(mantissa) << twice) / power;
  const text = ((halves + 1n) >> 1n).toString();
  let end = text.length;
  while (text[end - 1] === "0") end--;
  const order = text.length - 1 - places;
  return `${mantissa < 0n ? "-" : ""}${text[0]}${end > 1 ? "." : ""}${text.slice(1, end)}${order === 0 ? "" : `e${order}`}`;
}
