// Scales from values to pixels, and the grid that shows them.
import { decimal } from "../text.js";
import { type Box, COLOURS, group, label, line, rectangle, upright } from "./svg.js";

export interface Tick {
  readonly at: number;
  readonly text: string;
}

export interface Axis {
  readonly place: (value: number) => number;
  readonly ticks: readonly Tick[];
  readonly logarithmic: boolean;
}

/** The pixels of an axis's low and high ends. */
export type Span = readonly [from: number, to: number];

const TICKS = 8;
/** Past this ratio of large to small values, a linear axis would pile the small ones on zero. */
const LINEAR_RANGE = 100;

export function between([from, to]: Span, low: number, high: number): (value: number) => number {
  return (value) => from + ((value - low) / (high - low)) * (to - from);
}

/** The multiples of `step` from low to high. */
export function multiples(low: number, high: number, step: number): number[] {
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, k) => (first + k) * step);
}

/** The least of 1, 2 and 5 times a power of ten that is at least `least`. */
export function roundStep(least: number): number {
  const unit = 10 ** Math.floor(Math.log10(least));
  return unit * ([1, 2, 5].find((factor) => factor * unit >= least) ?? 10);
}

export function powerOfTen(exponent: number): string {
  return Math.abs(exponent) <= 3 ? String(Number(`1e${exponent}`)) : `1e${exponent}`;
}

export function linearAxis(low: number, high: number, span: Span): Axis {
  const place = between(span, low, high);
  const values = multiples(low, high, roundStep((high - low) / TICKS));
  return { place, ticks: values.map((x) => ({ at: place(x), text: decimal(x, 6) })), logarithmic: false };
}

/** Logarithmic on both sides of zero, and linear up to 10^first, which gets the room of one tick. */
function signedLogAxis(low: number, high: number, first: number, span: Span): Axis {
  const decades = (x: number): number => Math.max(0, Math.log10(Math.abs(x)) - first);
  const step = Math.max(1, roundStep((decades(low) + decades(high) + 1) / TICKS));
  const warp = (x: number): number =>
    decades(x) > 0 ? Math.sign(x) * (1 + decades(x) / step) : x / Number(`1e${first}`);
  const [from, to] = [Math.min(warp(low), 0) - 0.6, Math.max(warp(high), 0) + 0.6];
  const pixel = between(span, from, to);
  const text = (k: number): string =>
    k === 0 ? "0" : (k < 0 ? "-" : "") + powerOfTen(first + (Math.abs(k) - 1) * step);
  const ticks = multiples(from, to, 1).map((k) => ({ at: pixel(k), text: text(k) }));
  return { place: (x) => pixel(warp(x)), ticks, logarithmic: true };
}

/** An axis that holds zero and all the finite values: linear if that shows them apart, else logarithmic. */
export function axisFor(values: readonly number[], span: Span): Axis {
  const sizes = values
    .filter((x) => x !== 0)
    .map(Math.abs)
    .sort((a, b) => a - b);
  if (sizes.length === 0) return linearAxis(-1.1, 1.1, span);
  const [low, high] = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b), 0));
  // Among many values a few are small by chance, and they do not choose the scale.
  const [small, middle, large] = [0.05, 0.5, 0.95].map((share) => sizes[Math.floor(share * sizes.length)]);
  const largest = sizes[sizes.length - 1];
  if (Math.max(large / small, (3 * largest) / middle) > LINEAR_RANGE || Math.abs(Math.log10(largest)) > 300) {
    const least = Math.max(sizes[0], small / 1000, 1e-322);
    return signedLogAxis(low, high, Math.floor(Math.log10(least)), span);
  }
  const margin = 0.1 * (high - low);
  return linearAxis(low - margin, high + margin, span);
}

export interface Scale {
  readonly name: string;
  readonly ticks: readonly Tick[];
}

export function grid(box: Box, across: Scale, up: Scale): string[] {
  const { left, right, top, bottom } = box;
  return [
    group({ stroke: COLOURS.grid }, [
      ...across.ticks.map(({ at }) => line([at, top], [at, bottom])),
      ...up.ticks.map(({ at }) => line([left, at], [right, at])),
    ]),
    group({ fill: COLOURS.grey }, [
      ...across.ticks.map(({ at, text }) => label([at, bottom + 17], text, "middle")),
      ...up.ticks.map(({ at, text }) => label([left - 7, at + 4], text, "end")),
    ]),
    rectangle(box, { fill: "none", stroke: COLOURS.grey }),
    label([(left + right) / 2, bottom + 38], across.name, "middle"),
    upright([22, (top + bottom) / 2], up.name),
  ];
}
