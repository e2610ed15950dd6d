// A print-out shows the rounding errors of the computation behind it as short decimals, such as -4.441e-16.
import type { Coefficient, Problem } from "../input/problem.js";
import { magnitudeOf, matricesOf } from "./load/facts.js";
import type { Warning } from "./types.js";

/** Noise is below this share of the largest coefficient beside it, and this far below the next larger one. */
const NOISE = 1e-13;
const GAP = 1e-9;

type List = Float64Array | readonly Coefficient[];

function largestOf(list: List): number {
  let most = 0;
  for (let k = 0; k < list.length; k++) most = Math.max(most, magnitudeOf(list[k]));
  return most;
}

/** The largest of a list's noise terms, or 0. Whole numbers and single digits were typed, and mean what they say. */
function largestNoise(list: List, largest: number): number {
  let [term, real] = [0, largest];
  for (let k = 0; k < list.length; k++) {
    const size = magnitudeOf(list[k]);
    if (size > NOISE * largest) real = Math.min(real, size);
    else if (size > term && size < 1 && size !== Number(size.toPrecision(1))) term = Math.max(term, size);
  }
  return term < GAP * real ? term : 0;
}

export function noiseTerms(problem: Problem): Warning[] {
  if (problem.digits < 2) return [];
  const lists =
    problem.kind === "entries"
      ? [...problem.numerators, ...problem.denominators]
      : matricesOf(problem).map((a) => a.entries);
  const sizes = lists.map(largestOf);
  // A feedthrough may be nothing but noise, so it is compared with the gain of the states.
  if (problem.kind === "system") sizes[3] = Math.max(sizes[3], (sizes[1] * sizes[2]) / sizes[0] || 0);
  const terms = lists.map((list, k) => (sizes[k] < Infinity ? largestNoise(list, sizes[k]) : 0));
  const worst = terms.reduce((best, term, k) => (term > terms[best] ? k : best), 0);
  if (!(terms[worst] > 0)) return [];
  const atol = Number(`1e${Math.ceil(Math.log10(NOISE * sizes[worst]))}`);
  const message = `Coefficients as small as ${Number(terms[worst].toPrecision(4))} stand beside ones of ${Number(sizes[worst].toPrecision(4))}, and look like rounding errors. They were taken as exact, which can add roots or move them across the stability boundary; atol = ${atol.toExponential()} drops them.`;
  return [{ code: "noise-terms", message, atol }];
}
