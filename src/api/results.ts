// From counts and roots to the pieces of the public results.
import type { Problem } from "../input/problem.js";
import type { Counts } from "../realization/structure.js";
import type { KRInfo, Root, Sampled, Value } from "./types.js";

export function sampleTimeOf({ dt }: Problem): Sampled {
  return dt ? { dt } : {};
}

export function infoOf({ zeros }: Counts): KRInfo {
  return {
    rki: [...zeros.rightIndices],
    lki: [...zeros.leftIndices],
    id: [...zeros.infinite],
    nf: zeros.finite,
    nrank: zeros.rank,
  };
}

export function valuesOf(roots: readonly Root[], infinite: number): Value[] {
  const values: Value[] = [];
  for (const { multiplicity, orders: _, ...value } of roots) {
    for (let k = 0; k < multiplicity; k++) values.push({ ...value });
  }
  for (let k = 0; k < infinite; k++) values.push({ re: Infinity, im: 0 });
  return values;
}
