// Roots that a symmetry puts exactly on the stability boundary, as in an undamped structure or a lossless circuit.
// The roots whose mirror images in the boundary are roots too are those of gcd(p, p*), where p* is p mirrored. If just
// so many discs meet the image of a disc, then they hold those roots, and one that meets only its own is on the boundary.
import { modulus } from "../../../float/complex.js";
import type { Field } from "../../field/field.js";
import { gcd, monic, type Polynomial } from "../../polynomial/arithmetic.js";
import { sideOf } from "../stability.js";
import { type Disc, overlap } from "./discs.js";

/** How many roots of a real polynomial have their mirror images among its roots. */
export function mirroredRoots<T>(field: Field<T>, p: Polynomial<T>, discrete: boolean): number {
  const image = discrete
    ? p.slice(Number(field.isZero(p[0]))).reverse()
    : p.map((c, k) => (k % 2 ? field.sub(field.zero, c) : c));
  return gcd(field, p, monic(field, image)).length - 1;
}

function mirrored(disc: Disc, discrete: boolean): Disc {
  if (!discrete) return { ...disc, re: -disc.re };
  const [size, { re, im, radius }] = [modulus(disc), disc];
  if (radius >= size) return { ...disc, radius: size === 0 && radius === 0 ? -Infinity : Infinity };
  return {
    ...disc,
    re: re / size ** 2,
    im: im / size ** 2,
    radius: radius / size / (size - radius) + Number.EPSILON / size,
  };
}

/** Each disc is one distinct root of real data. `count` gives `mirroredRoots` of their polynomial, if it is known. */
export function withBoundary(
  discs: readonly Disc[],
  discrete: boolean,
  count: () => number | undefined,
): readonly Disc[] {
  const isNear = (disc: Disc): boolean => sideOf({ ...disc, error: disc.radius }, discrete) === "near";
  if (!discs.some(isNear)) return discs;
  const partners = discs.map((disc) => {
    const image = mirrored(disc, discrete);
    return discs.filter((other) => overlap(image, other));
  });
  if (partners.filter(({ length }) => length > 0).length !== count()) return discs;
  return discs.map((disc, k) => {
    if (!isNear(disc) || partners[k].some((other) => other !== disc)) return disc;
    const point = discrete ? { re: disc.re / modulus(disc), im: disc.im / modulus(disc) } : { re: 0, im: disc.im };
    return { ...disc, ...point, onBoundary: true };
  });
}
