// The paths of a family's poles and zeros over a range of its parameter.
import type { FamilyAnalysis } from "../../api/family.js";
import type { Complex, Options } from "../../api/types.js";
import { McMillanError, optionError } from "../../errors.js";
import { checkedOptions, checkResult } from "../arguments.js";
import { type ExceptionLine, formatExceptions } from "../exception.js";
import { counted, decimal } from "../text.js";
import { linearAxis } from "./axes.js";
import { distance, type Locus, locusOf, type Range, segments, spread } from "./paths.js";
import { BOX, discPlane, halfPlane } from "./planes.js";
import type { PoleZeroOptions } from "./pole-zero.js";
import {
  COLOURS,
  circle,
  cross,
  element,
  group,
  LINE_HEIGHT,
  label,
  legend,
  line,
  type Point,
  pen,
  picture,
  shortened,
} from "./svg.js";

export interface FamilyPlotOptions extends PoleZeroOptions, Pick<Options, "onProgress"> {
  /** The first and last value of the parameter. By default a range that holds the real exceptions. */
  readonly range?: Range;
}

/** The height of the parameter's own axis, below the plane. */
const RULER = BOX.bottom + 84;
const MOST_LINES = 12;

function defaultRange({ exceptions }: FamilyAnalysis): Range {
  const real = exceptions.flatMap(({ value }) => (value.im === 0 && Number.isFinite(value.re) ? [value.re] : []));
  if (real.length === 0) return [0, 10];
  const [low, high] = [real[0], real[real.length - 1]];
  const margin = (high - low) / 2 || Math.abs(low) || 1;
  return [Number((low - margin).toPrecision(12)), Number((high + margin).toPrecision(12))];
}

function checkedRange(range: unknown): Range {
  const [from, to] = Array.isArray(range) && range.length === 2 ? range : [];
  if (typeof from === "number" && typeof to === "number" && from < to && Number.isFinite(to - from)) return [from, to];
  throw optionError("range", "expected two finite numbers, the smaller one first");
}

/** What the plane must hold: the roots at a few values, and the extremes of the paths, short of flights to infinity. */
function framed(loci: readonly Locus[], range: Range): Complex[] {
  const at = (values: readonly number[]): Complex[] => loci.flatMap((locus) => values.flatMap(locus));
  const size = ({ re, im }: Complex): number => Math.hypot(re, im);
  const anchors = at(spread(range, 4));
  const reach = 3 * Math.max(0, ...anchors.map(size));
  const near = at(spread(range)).filter((z) => size(z) <= reach);
  const extremes = [({ re }: Complex) => re, ({ re }: Complex) => -re, ({ im }: Complex) => Math.abs(im)].flatMap(
    (measure) => near.toSorted((a, b) => measure(b) - measure(a)).slice(0, 1),
  );
  // Rounding error in a part that is zero must not make an axis logarithmic.
  const cleaned = (x: number): number => (Math.abs(x) < 1e-9 * reach ? 0 : x);
  return [...anchors, ...extremes].map(({ re, im }) => ({ re: cleaned(re), im: cleaned(im) }));
}

function diamond([x, y]: Point, number = ""): string {
  const shape = element("path", { d: `M${Math.round(x)} ${Math.round(y) - 6}l6 6l-6 6l-6 -6z`, fill: COLOURS.green });
  return shape + (number && label([x + 7, y - 7], number, "start", { fill: COLOURS.green, "font-weight": "bold" }));
}

/** The points of each exception, with its number. Those in one place share a label. */
function diamonds(points: readonly (readonly Point[])[]): string[] {
  const marks: { at: Point; numbers: Set<number> }[] = [];
  for (const [k, list] of points.entries()) {
    for (const at of list) {
      const near = marks.find((mark) => distance(mark.at, at) < 4);
      if (near) near.numbers.add(k + 1);
      else marks.push({ at, numbers: new Set([k + 1]) });
    }
  }
  return marks.map(({ at, numbers }) => diamond(at, shortened([...numbers].join(","), 9)));
}

/** The parameter's axis with the exceptions on it, and what happens at each. */
function ruler(name: string, range: Range, marked: readonly ExceptionLine[]): string[] {
  const { place, ticks } = linearAxis(...range, [BOX.left, BOX.right]);
  const notes = marked.slice(0, MOST_LINES).map(({ text }, k) => `${k + 1}. ${shortened(text, 88)}`);
  if (marked.length > MOST_LINES) notes.push(`and ${marked.length - MOST_LINES} more`);
  return [
    label([BOX.left - 14, RULER + 4], shortened(name, 9), "end"),
    group({ stroke: COLOURS.grey }, [
      line([BOX.left, RULER], [BOX.right, RULER]),
      ...ticks.map(({ at }) => line([at, RULER], [at, RULER + 5])),
    ]),
    group(
      { fill: COLOURS.grey },
      ticks.map(({ at, text }) => label([at, RULER + 19], text, "middle")),
    ),
    ...diamonds(marked.map(({ exception }) => [[place(exception.value.re), RULER]])),
    ...notes.map((note, k) => label([20, RULER + 46 + k * LINE_HEIGHT], note)),
  ];
}

/** An SVG picture of the result of `analyzeFamily` with one parameter: a root locus of both poles and zeros. */
export function plotFamily(family: FamilyAnalysis, options?: FamilyPlotOptions): string {
  checkResult(family, "analyzeFamily", ["parameters", "zeroFactors", "poleFactors", "exceptions"]);
  const types = { discrete: "boolean", title: "string", range: "object", onProgress: "function" } as const;
  const { discrete = family.discrete, title, range: given, onProgress } = checkedOptions(options, types);
  if (family.parameters.length !== 1)
    throw new McMillanError("option", "paths are drawn for one parameter; give the others a value with --set");
  const [name] = family.parameters;
  const range = checkedRange(given ?? defaultRange(family));
  const [from, to] = range;
  let done = 0;
  const tick = (): void => onProgress?.("paths", done);
  const [zeros, poles] = [family.zeroFactors, family.poleFactors].map((all) => all.map((f) => locusOf(f, name, tick)));
  const plane = (discrete ? discPlane : halfPlane)(framed([...zeros, ...poles], range));
  const place = (z: Complex): Point | null => {
    const [x, y] = plane.place(z);
    return x >= BOX.left && x <= BOX.right && y >= BOX.top && y <= BOX.bottom ? [x, y] : null;
  };
  const placed = (loci: readonly Locus[], value: number): Point[] =>
    loci.flatMap((locus) => locus(value).map(place)).filter((point) => point !== null);
  const pieces = new Map(
    [...zeros, ...poles].map((locus, k, { length }) => {
      const advance = (share: number): void => {
        done = (k + share) / length;
      };
      return [locus, segments(locus, range, place, advance)];
    }),
  );
  const moving = [...pieces].flatMap(([locus, found]) => (found.length > 0 ? [locus] : []));
  const drawn = (role: string, loci: readonly Locus[], colour: string, start: (at: Point) => string): string =>
    group({ class: role, ...pen(colour), "stroke-linecap": "round" }, [
      ...loci.flatMap((locus) => pieces.get(locus) ?? []).map(([a, b]) => line(a, b)),
      ...placed(loci, from).map(start),
      ...placed(
        loci.filter((locus) => moving.includes(locus)),
        to,
      ).map((at) => circle(at, 2.5, { fill: colour })),
    ]);
  const marked = formatExceptions(family).filter(
    ({ exception: { value } }) => value.im === 0 && value.re >= from && value.re <= to,
  );
  const [first, last] = range.map((value) => `${shortened(name, 9)} = ${decimal(value, 4)}`);
  const height = RULER + 46 + LINE_HEIGHT * Math.min(marked.length, MOST_LINES + 1);
  const finding = `from ${first} to ${last}: ${counted(marked.length, "exception")}`;
  return picture(656, height, title ?? "Paths of the poles and zeros", finding, [
    ...plane.background,
    ...legend(
      [BOX.left, BOX.top - 11],
      [
        [(at) => cross(at, 4, pen(COLOURS.red)), "pole"],
        [(at) => circle(at, 5, pen(COLOURS.blue)), `zero, at ${first}`],
        [(at) => circle(at, 3, { fill: COLOURS.ink }), `at ${last}`],
        [(at) => diamond(at), "at an exception"],
      ],
    ),
    drawn("zeros", zeros, COLOURS.blue, (at) => circle(at, 6)),
    drawn("poles", poles, COLOURS.red, (at) => cross(at, 5)),
    group({ class: "exceptions" }, diamonds(marked.map(({ exception }) => placed(moving, exception.value.re)))),
    ...ruler(name, range, marked),
  ]);
}
