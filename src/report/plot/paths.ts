// Where the roots of a family's polynomials lie as its parameter moves.
import type { FamilyFactor } from "../../api/family.js";
import { rmzeros } from "../../api/rational-matrix.js";
import type { Complex } from "../../api/types.js";
import { parse } from "../../input/parse.js";
import type { Point } from "./svg.js";

export type Range = readonly [from: number, to: number];

/** The finite roots of one factor at any value. */
export type Locus = (value: number) => Complex[];

const STEPS = 48;
/** A step is halved, at most so often, while some root moves by more than so many pixels. */
const HALVINGS = 10;
const PIXELS = 6;
/** What still moves further than this has passed through infinity. */
const JUMP = 40;

/** `tick` is called before each value that is new. */
export function locusOf({ polynomial }: FamilyFactor, parameter: string, tick: () => void): Locus {
  const known = new Map<number, Complex[]>();
  return (value) => {
    if (!known.has(value)) {
      tick();
      const model = parse(polynomial, { set: { [parameter]: value } });
      const { val } = rmzeros(model, { arithmetic: "guided" });
      known.set(
        value,
        val.filter(({ re, im }) => Number.isFinite(re) && Number.isFinite(im)),
      );
    }
    return known.get(value) as Complex[];
  };
}

/** The ends of a range, and values between them in equal steps. */
export function spread([from, to]: Range, steps = STEPS): number[] {
  return Array.from({ length: steps + 1 }, (_, k) => (k === steps ? to : from + (to - from) * (k / steps)));
}

export const distance = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** Pairs the points of two lists, the nearest first. */
function paired(before: readonly Point[], after: readonly Point[]): [Point, Point][] {
  const used = new Set<Point>();
  return before
    .flatMap((a) => after.map((b): [Point, Point] => [a, b]))
    .sort((x, y) => distance(...x) - distance(...y))
    .filter(([a, b]) => !used.has(a) && !used.has(b) && used.add(a).add(b));
}

/** Short straight pieces that follow the roots. `place` gives null for one outside the picture. */
export function segments(
  locus: Locus,
  range: Range,
  place: (z: Complex) => Point | null,
  progress: (share: number) => void,
): [Point, Point][] {
  const at = (value: number): Point[] => locus(value).flatMap((z) => [place(z)].filter((point) => point !== null));
  const between = (from: number, to: number, halvings: number): [Point, Point][] => {
    const [before, after] = [at(from), at(to)];
    const pairs = paired(before, after);
    const isSmooth = before.length === after.length && pairs.every((pair) => distance(...pair) <= PIXELS);
    if (isSmooth || halvings === 0) return pairs.filter((pair) => distance(...pair) > 0 && distance(...pair) < JUMP);
    const middle = from / 2 + to / 2;
    return [...between(from, middle, halvings - 1), ...between(middle, to, halvings - 1)];
  };
  const values = spread(range);
  return values.slice(1).flatMap((to, k) => {
    progress(k / STEPS);
    return between(values[k], to, HALVINGS);
  });
}
