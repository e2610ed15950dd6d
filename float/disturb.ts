// Small changes in data, which show how far what is computed from it can be trusted.
import { clone, type Dense } from "../kernels/dense.js";
import { kernels } from "../kernels/runtime.js";
import { hypot } from "./complex.js";
import { uniformSequence } from "./inverse.js";
import { norm } from "./scale.js";

/** A disturbed number is off by between half and all of this share: a few dozen rounding errors. */
export const DISTURBANCE: number = 2 ** -47;

/** An entry below this share of both its row and its column may be noise where a zero belongs. */
const TINY_SHARE = 1e-6;

/** From a uniform number in (0, 1), one of either sign and of size 1/2 to 1. */
export function randomSign(u: number): number {
  return u < 0.5 ? u - 1 : u;
}

export function disturbed(x: number, uniform: number): number {
  const moved = x * (1 + DISTURBANCE * randomSign(uniform));
  return Number.isFinite(moved) ? moved : x;
}

/** Moves each entry of A by `share` of itself, and adds `noise` to it. A is stored by columns. */
export function disturbInPlace(a: Dense, share: number, noise: number, uniform: () => number): void {
  kernels.disturb(a.rows << a.complex, a.columns, a.address, a.across, share, noise, Math.ceil(uniform() * 2 ** 31));
}

/** The same for a copy. */
export function withNoise(a: Dense, share: number, noise: number, uniform: () => number): Dense {
  const result = clone(a);
  if (share > 0 || noise > 0) disturbInPlace(result, share, noise, uniform);
  return result;
}

/**
 * A computation leaves tiny numbers where zeros belong, and their errors are a share of their neighbours, not of
 * themselves. This moves them so. Zeros stay, and so do the small entries of a graded matrix's small rows.
 */
export function disturbTinyEntriesInPlace(a: Dense): void {
  const uniform = uniformSequence(1009);
  const rows = Array.from({ length: a.rows }, (_, i) => norm(a.block(i, i + 1, 0, a.columns)));
  for (let j = 0; j < a.columns; j++) {
    const column = norm(a.block(0, a.rows, j, j + 1));
    for (let i = 0; i < a.rows; i++) {
      const re = a.re(i, j);
      const im = a.im(i, j);
      const neighbours = Math.min(rows[i], column);
      if ((re === 0 && im === 0) || Math.abs(re) + Math.abs(im) > TINY_SHARE * neighbours) continue;
      const factor = 1 + Math.min(0.3, (DISTURBANCE * neighbours) / hypot(re, im)) * randomSign(uniform());
      a.set(i, j, re * factor, im * factor);
    }
  }
}
