// The ranges of a parameter in which a model is stable, in words.
import type { FamilyAnalysis, FamilyEnd, FamilyInterval } from "../api/family.js";
import { checkResult } from "./arguments.js";
import { rootOfText } from "./exception.js";
import { decimal } from "./text.js";

const endsOf = (intervals: readonly FamilyInterval[] | null): FamilyEnd[] =>
  (intervals ?? []).flatMap(({ from, to }) => [from ?? [], to ?? []].flat());

/** Six digits, or as many as tell the ends apart. */
function digitsFor(ends: readonly FamilyEnd[]): number {
  const count = (digits: number): number => new Set(ends.map(({ value }) => decimal(value, digits))).size;
  let digits = 6;
  while (count(digits) < count(17)) digits++;
  return digits;
}

function rangeText(
  property: string,
  intervals: readonly FamilyInterval[] | null,
  name: string,
  digits: number,
): string {
  if (!intervals) return `where it is ${property} was not found: the model is too large`;
  const texts = intervals.map(({ from, to }) => {
    const [low, high] = [from, to].map((end) => end && decimal(end.value, digits));
    if (low && high) return `${low} < ${name} < ${high}`;
    return low ? `${name} > ${low}` : high ? `${name} < ${high}` : `every real ${name}`;
  });
  return `${property} for ${texts.join(", and for ") || `no range of ${name}`}`;
}

/** Such as "stable for 0 < k < 6", then what each rounded end is exactly. There are none with several parameters. */
export function formatStability(family: FamilyAnalysis): string[] {
  checkResult(family, "analyzeFamily", ["parameters", "exceptions"]);
  if (!family.stability) return [];
  const { poles, internal, zeros } = family.stability;
  const differs = (other: unknown): boolean => JSON.stringify(other) !== JSON.stringify(poles);
  const { finiteZeros, finitePoles } = family.generic;
  const shown: (readonly [string, FamilyInterval[] | null])[] = [
    [differs(internal) ? "stable from input to output" : "stable", poles],
    ...(differs(internal) ? [["internally stable", internal] as const] : []),
    ...(finiteZeros > 0 && (finitePoles > 0 || differs(zeros)) ? [["minimum phase", zeros] as const] : []),
  ];
  const ends = shown.flatMap(([, intervals]) => endsOf(intervals));
  const digits = digitsFor(ends);
  const exactly = ends.flatMap(({ value, polynomial }) => {
    const text = decimal(value, digits);
    const source = rootOfText(polynomial, value, text);
    return source ? [`${text} is a ${source}`] : [];
  });
  const [name] = family.parameters;
  return [...shown.map(([property, all]) => rangeText(property, all, name, digits)), ...new Set(exactly)];
}
