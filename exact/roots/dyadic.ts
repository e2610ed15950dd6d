import { abs, bitLength, log2 } from "../integer.js";

/** (re + i·im)·2^exponent, exactly. */
export interface Dyadic {
  readonly re: bigint;
  readonly im: bigint;
  readonly exponent: number;
}

/** (re + i·im)·2^exponent with the precision of doubles but not their limited range. */
export interface Wide {
  readonly re: number;
  readonly im: number;
  readonly exponent: number;
}

const POWERS = /* @__PURE__ */ tabulatePowers();

function tabulatePowers(): Float64Array {
  const powers = new Float64Array(2098);
  for (let k = 0, power = Number.MIN_VALUE; k < powers.length; k++, power *= 2) powers[k] = power;
  return powers;
}

/** 2^k for an integer k. Unlike `**` it is certain to be exact, and it is faster. */
export function powerOfTwo(k: number): number {
  return k < -1074 ? 0 : k > 1023 ? Infinity : POWERS[k + 1074];
}

/** z in units of 2^exponent, each part rounded down. */
export function rescale(z: Dyadic, exponent: number): Dyadic {
  if (exponent === z.exponent) return z;
  const shift = BigInt(z.exponent - exponent);
  return { re: z.re << shift, im: z.im << shift, exponent };
}

export function add(a: Dyadic, b: Dyadic): Dyadic {
  const exponent = Math.min(a.exponent, b.exponent);
  const [x, y] = [rescale(a, exponent), rescale(b, exponent)];
  return { re: x.re + y.re, im: x.im + y.im, exponent };
}

export function subtract(a: Dyadic, b: Dyadic): Dyadic {
  return add(a, { re: -b.re, im: -b.im, exponent: b.exponent });
}

/** a / b in units of 2^exponent; each part is off by less than one unit. */
export function divide(a: Dyadic, b: Dyadic, exponent: number): Dyadic {
  const shift = BigInt(a.exponent - b.exponent - exponent);
  if (b.im === 0n && b.re > 0n) return { re: (a.re << shift) / b.re, im: (a.im << shift) / b.re, exponent };
  const square = b.re * b.re + b.im * b.im;
  return {
    re: ((a.re * b.re + a.im * b.im) << shift) / square,
    im: ((a.im * b.re - a.re * b.im) << shift) / square,
    exponent,
  };
}

/** log₂|z|, which is −∞ at zero. */
export function logModulus(z: Dyadic): number {
  if (z.im === 0n) return log2(z.re) + z.exponent;
  const { re, im, exponent } = toWide(z);
  return Math.log2(re * re + im * im) / 2 + exponent;
}

/** z with the larger part near 1, unless it is zero. */
export function toWide(z: Dyadic): Wide {
  const re = Number(z.re);
  const im = Number(z.im);
  const size = Math.max(Math.abs(re), Math.abs(im));
  if (size === Infinity) return toWide(rescale(z, z.exponent + bitLength(abs(z.re) | abs(z.im)) - 128));
  const shift = size === 0 ? 0 : Math.floor(Math.log2(size));
  return { re: re * powerOfTwo(-shift), im: im * powerOfTwo(-shift), exponent: z.exponent + shift };
}

/** z rounded to `bits` binary places of its mantissa. */
export function fromWide(z: Wide, bits: number): Dyadic {
  const scale = powerOfTwo(bits);
  return { re: BigInt(Math.round(z.re * scale)), im: BigInt(Math.round(z.im * scale)), exponent: z.exponent - bits };
}
