// What changes at an exceptional value of a parameter, in words.
import type { FamilyAnalysis, FamilyException, Structure } from "../api/family.js";
import type { Root } from "../api/types.js";
import { checkResult } from "./arguments.js";
import { regionOf } from "./region.js";
import { listRoots } from "./roots.js";
import { indexList, total } from "./text.js";

/** A polynomial of more characters is left to the JSON. */
const LONGEST = 40;

function some(count: number, noun: string): string {
  return count === 1 ? `a ${noun}` : `${count} ${noun}s`;
}

function event(count: number, noun: string, singular: string, plural: string): string[] {
  return count > 0 ? [`${some(count, noun)} ${count === 1 ? singular : plural}`] : [];
}

function changed(name: string, before: readonly number[], after: readonly number[]): string[] {
  return String(before) === String(after) ? [] : [`${name} ${indexList(after)} instead of ${indexList(before)}`];
}

/** For zeros or for poles: `lost` fewer are finite, and of those `escaped` went to infinity. */
function fate(noun: string, lost: number, escaped = 0): string[] {
  return [
    ...event(escaped, noun, "goes to infinity", "go to infinity"),
    ...event(lost - escaped, noun, "is lost", "are lost"),
    ...event(-lost, noun, "appears", "appear"),
  ];
}

export function degreeOf({ finitePoles, infinitePoles }: Structure): number {
  return finitePoles + total(infinitePoles);
}

function changes(generic: Structure, there: Structure): string[] {
  if (there.rank === 0) return ["the matrix is zero"];
  const [fewerZeros, fewerPoles] = [generic.finiteZeros - there.finiteZeros, generic.finitePoles - there.finitePoles];
  if (there.rank < generic.rank) {
    const indices = `right indices ${indexList(there.rightIndices)}; left indices ${indexList(there.leftIndices)}`;
    return [`the rank drops to ${there.rank}`, ...fate("zero", fewerZeros), ...fate("pole", fewerPoles), indices];
  }
  const indices = [
    ...changed("right indices", generic.rightIndices, there.rightIndices),
    ...changed("left indices", generic.leftIndices, there.leftIndices),
  ];
  const cancelled = Math.max(0, Math.min(fewerZeros, fewerPoles, degreeOf(generic) - degreeOf(there)));
  const side = (noun: string, lost: number, before: number[], after: number[]): string[] => {
    // While the indices stay, zeros and poles balance, so one that leaves alone can only have gone to infinity.
    const gained = total(after) - total(before);
    const escaped = Math.max(0, indices.length === 0 ? lost : Math.min(lost, gained));
    const isSaid = escaped > 0 && escaped === gained && after.length === 1;
    return [...fate(noun, lost, escaped), ...(isSaid ? [] : changed(`orders of infinite ${noun}s`, before, after))];
  };
  return [
    ...(cancelled > 0 ? [`${some(cancelled, "pole")} and ${some(cancelled, "zero")} cancel`] : []),
    ...side("zero", fewerZeros - cancelled, generic.infiniteZeros, there.infiniteZeros),
    ...side("pole", fewerPoles - cancelled, generic.infinitePoles, there.infinitePoles),
    ...indices,
  ];
}

/** How the structure at an exception differs from the generic one, such as "a pole and a zero cancel". */
export function describeException(family: FamilyAnalysis, { structure }: FamilyException): string {
  checkResult(family, "analyzeFamily", ["parameters", "exceptions"]);
  return structure ? changes(family.generic, structure).join("; ") : "the model is undefined";
}

/** Such as "root of k^2 - 2". It is empty where the `text` of the value says all. */
export function rootOfText(polynomial: string, value: number, text: string): string {
  const degree = /\^(\d+)/.exec(polynomial)?.[1];
  if (!degree && Number(text) === value) return "";
  return `root of ${polynomial.length <= LONGEST ? polynomial : `a polynomial of degree ${degree ?? 1}`}`;
}

export interface ExceptionLine {
  readonly exception: FamilyException;
  /** Such as "k = 2: a pole and a zero cancel". */
  readonly text: string;
}

/** The real exceptions, then the others. Conjugates with one structure share a line. */
export function formatExceptions(family: FamilyAnalysis): ExceptionLine[] {
  checkResult(family, "analyzeFamily", ["parameters", "exceptions"]);
  const all = family.exceptions.map((exception) => ({ ...exception.value, multiplicity: 1, exception }));
  const alike = new Map<string, (Root & { exception: FamilyException })[]>();
  for (const root of all) {
    const key = root.exception.polynomial + JSON.stringify(root.exception.structure);
    alike.set(key, [...(alike.get(key) ?? []), root]);
  }
  const region = regionOf({});
  const shown = [...alike.values()].flatMap(
    (roots) => listRoots(roots, region, { limit: Infinity, others: all }).shown,
  );
  const texts = new Map(shown.map(({ root, text }) => [root, text]));
  return [...all.filter(({ im }) => im === 0), ...all.filter(({ im }) => im !== 0)].flatMap((root) => {
    const [{ exception }, value] = [root, texts.get(root)];
    if (value === undefined) return [];
    const source = rootOfText(exception.polynomial, exception.value.re, value);
    const change = describeException(family, exception) + (source && ` (${source})`);
    return [{ exception, text: `${family.parameters[0]} = ${value}: ${change}` }];
  });
}
