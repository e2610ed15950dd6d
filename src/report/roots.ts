// Lists of zeros or poles, as lines of text.
import type { Root, Value } from "../api/types.js";
import type { Region } from "./region.js";
import { decimal, indexList, roundedUp, total } from "./text.js";

/** A root, or a root and its conjugate. */
interface Entry {
  readonly root: Root;
  readonly paired: boolean;
}

export interface Listing {
  readonly shown: readonly { readonly root: Root; readonly text: string }[];
  /** The roots that were left out, both of each pair counted. */
  readonly hidden: { readonly count: number; readonly least: number; readonly most: number } | null;
}

export interface ListOptions {
  /** A list of more lines is cut to half as many: those nearest to instability. */
  readonly limit: number;
  /** How many digits of `precise` were asked for. */
  readonly digits?: number;
  /** The poles beside zeros, or the reverse. */
  readonly others?: readonly Root[];
}

const DIGITS = 6;
/** A pole and a zero that agree further may be one point with two rounding errors. */
const DIGITS_ACROSS = 11;

/** Equal for a root and its conjugate. */
function keyOf({ re, im, precise }: Value): string {
  return `${re} ${Math.abs(im)} ${precise?.re} ${precise?.im.abs()}`;
}

function imaginarySign({ im, precise }: Value): number {
  return Math.sign(im) || (precise?.im.cmp("0") ?? 0);
}

/** Turns sorted values that repeat by multiplicity into roots. */
export function gathered(values: readonly Value[]): Root[] {
  const roots: Root[] = [];
  for (const value of values) {
    const last = roots.at(-1);
    const repeats = last !== undefined && last.im === value.im && keyOf(last) === keyOf(value);
    roots.push({ ...value, multiplicity: 1 + ((repeats && roots.pop()?.multiplicity) || 0) });
  }
  return roots;
}

function inPairs(roots: readonly Root[]): Entry[] {
  const key = (root: Root): string => `${keyOf(root)} ${root.multiplicity} ${root.orders}`;
  const below = new Map<string, Root[]>();
  for (const root of roots) if (imaginarySign(root) < 0) below.set(key(root), [...(below.get(key(root)) ?? []), root]);
  const taken = new Set<Root>();
  const entries = roots.map((root) => {
    const partner = imaginarySign(root) > 0 ? below.get(key(root))?.pop() : undefined;
    if (partner) taken.add(partner);
    return { root, paired: partner !== undefined };
  });
  return entries.filter(({ root }) => !taken.has(root));
}

/** No more digits than the error leaves right, but at least one. */
function rightDigits(x: number, digits: number, error = 0): string {
  if (error === 0 || x === 0 || !Number.isFinite(x)) return decimal(x, digits);
  const right = Math.floor(Math.log10(Math.abs(x))) - Math.ceil(Math.log10(error)) + 1;
  return decimal(x, Math.max(1, Math.min(digits, right)));
}

function entryText({ root, paired }: Entry, digits: number): string {
  const { precise, error = 0 } = root;
  // A part below the error is left out beside one that is certain. The two of a pair always show that they are two.
  const isNil = (part: number, other: number): boolean => Math.abs(part) <= error && Math.abs(other) > error;
  const re = precise ? precise.re.toString() : isNil(root.re, root.im) ? "0" : rightDigits(root.re, digits, error);
  const im = precise
    ? precise.im.abs().toString()
    : !paired && isNil(root.im, root.re)
      ? "0"
      : rightDigits(Math.abs(root.im), digits, error);
  if (im === "0") return re;
  const sign = paired ? "±" : imaginarySign(root) < 0 ? "-" : "+";
  const unit = im === "1" ? "i" : `${im}i`;
  return re === "0" ? `${sign === "+" ? "" : sign}${unit}` : `${re} ${sign} ${unit}`;
}

/** Enough digits that a zero and a pole near it do not seem to cancel. */
function digitsBeside({ re, im }: Root, others: readonly Root[]): number {
  const size = Math.hypot(re, im);
  const needed = others.map((z) => Math.ceil(1.3 - Math.log10(Math.hypot(z.re - re, z.im - im) / size)));
  return needed.reduce((most, digits) => (digits <= DIGITS_ACROSS ? Math.max(most, digits) : most), DIGITS);
}

/** Six digits, or as many as tell neighbours apart. */
function distinctTexts(entries: readonly Entry[], others: readonly Root[]): string[] {
  const texts = entries.map((entry) => entryText(entry, digitsBeside(entry.root, others)));
  for (let digits = DIGITS + 1; digits <= 17; digits++) {
    const uses = new Map<string, number>();
    for (const text of texts) uses.set(text, (uses.get(text) ?? 0) + 1);
    if (uses.size === texts.length) break;
    for (const [k, text] of texts.entries()) if (uses.get(text) !== 1) texts[k] = entryText(entries[k], digits);
  }
  return texts;
}

/** `precise` carries guard digits, which were not asked for. */
function withoutGuardDigits(root: Root, digits: number | undefined): Root {
  if (!root.precise || digits === undefined) return root;
  return { ...root, precise: { re: root.precise.re.prec(digits), im: root.precise.im.prec(digits) } };
}

export function listRoots(
  roots: readonly Root[],
  region: Region,
  { limit, digits, others = [] }: ListOptions,
): Listing {
  const entries = inPairs(roots);
  const ranked = entries.toSorted((a, b) => region.reach(b.root) - region.reach(a.root));
  const rest = entries.length > limit ? ranked.slice(Math.ceil(limit / 2)) : [];
  const left = new Set(rest);
  const kept = entries.filter((entry) => !left.has(entry));
  const texts = distinctTexts(
    kept.map(({ root, paired }) => ({ root: withoutGuardDigits(root, digits), paired })),
    others,
  );
  const shown = kept.map(({ root }, k) => ({ root, text: texts[k] }));
  if (rest.length === 0) return { shown, hidden: null };
  const count = total(rest.map(({ root, paired }) => root.multiplicity * (paired ? 2 : 1)));
  return {
    shown,
    hidden: { count, least: region.reach(rest[rest.length - 1].root), most: region.reach(rest[0].root) },
  };
}

/** Empty unless the error costs some of the usual digits. */
export function errorText({ re, im, error = 0 }: Root): string {
  if (error === Infinity) return "no certain digit";
  return error > 10 ** -DIGITS * Math.hypot(re, im) ? `error up to ${roundedUp(error)}` : "";
}

/** Empty for a simple root. */
export function multiplicityText({ multiplicity, orders }: Root): string {
  if (multiplicity === 1) return "";
  return `multiplicity ${multiplicity}${orders && orders.length > 1 ? ` (partial: ${indexList(orders)})` : ""}`;
}
