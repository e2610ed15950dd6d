// Words, numbers and columns for plain text.
import type { Window } from "../api/types.js";

/** Text from a user, with what a terminal or an XML parser would act on written as an escape. */
export function visible(text: string): string {
  return text.replace(/[\p{C}\p{Zl}\p{Zp}]/gu, (c) => `\\u${(c.codePointAt(0) ?? 0).toString(16).padStart(4, "0")}`);
}

/** Names cut to a width, but each with as much of its end as tells it from the others that start like it. */
export function shortNames(names: readonly string[], width = 24): string[] {
  const letters = names.map((name) => [...visible(name)]);
  const distinct = new Set(names).size;
  for (let room = width; ; room += 8) {
    for (const tail of [room >> 2, room >> 1, room - 4]) {
      const cut = letters.map((all) =>
        (all.length > room ? [...all.slice(0, room - 1 - tail), "…", ...all.slice(-tail)] : all).join(""),
      );
      if (new Set(cut).size >= distinct || letters.every(({ length }) => length <= room)) return cut;
    }
  }
}

/** "no poles", "1 pole", "2 poles". */
export function counted(count: number, noun: string): string {
  return `${count || "no"} ${noun}${count === 1 ? "" : "s"}`;
}

export function total(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}

/** To so many significant digits, without trailing zeros. */
export function decimal(x: number, digits: number): string {
  const rounded = Number(x.toPrecision(digits));
  const value = Number.isFinite(rounded) ? rounded : x;
  const isPlain = value === 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e9);
  return isPlain ? String(value) : value.toExponential().replace("e+", "e");
}

/** A tolerance, or a size relative to a norm. */
export function relative(x: number, digits = 2): string {
  return x !== 0 && x < 0.1 ? Number(x.toPrecision(digits)).toExponential() : decimal(x, digits);
}

/** One digit that is no smaller than x. */
export function roundedUp(x: number): string {
  const near = Number(x.toPrecision(1));
  return Number((near >= x ? near : near + 10 ** Math.floor(Math.log10(near))).toPrecision(1))
    .toExponential()
    .replace("e+", "e")
    .replace(/e0$/, "");
}

/** An ascending list of indices or sizes, with long runs counted. */
export function indexList(indices: readonly (number | string)[]): string {
  const runs = new Map<number | string, number>();
  for (const index of indices) runs.set(index, (runs.get(index) ?? 0) + 1);
  const parts = [...runs].flatMap(([index, times]) =>
    times > 4 ? [`${index} (${times} times)`] : new Array<string>(times).fill(String(index)),
  );
  return parts.join(", ") || "none";
}

/** A member of a structure. */
export function structureCell(value: number | readonly number[]): string {
  return typeof value === "number" ? String(value) : indexList(value);
}

/** The ends are rounded inwards, so that every tolerance between the printed ones is safe. */
export function windowEnds({ min, max }: Window): [min: string, max: string] {
  for (let digits = 2; digits < 16; digits++) {
    const inwards = (x: number, direction: number): number => {
      const near = Number(x.toPrecision(digits));
      const unit = 10 ** (Math.floor(Math.log10(x)) + 1 - digits);
      return (near - x) * direction >= 0 ? near : near + direction * unit;
    };
    const [low, high] = [inwards(min, 1), inwards(max, -1)];
    if (low < high) return [relative(low, digits), relative(high, digits)];
  }
  return [String(min), String(max)];
}

export function windowText(window: Window): string {
  return windowEnds(window).join(" < rtol < ");
}

/** Left-aligned columns. The last cell of a row does not widen its column. */
export function columns(rows: readonly (readonly string[])[], gap = 2): string[] {
  const widths: number[] = [];
  for (const row of rows) {
    for (let k = 0; k < row.length - 1; k++) widths[k] = Math.max(widths[k] ?? 0, row[k].length);
  }
  return rows.map((row) =>
    row
      .map((cell, k) => cell.padEnd((widths[k] ?? 0) + gap))
      .join("")
      .trimEnd(),
  );
}

export type Section = readonly [label: string, lines: readonly string[]];

/** Each section's lines beside its label. A section without lines is left out. */
export function labelled(sections: readonly Section[]): string[] {
  return columns(sections.flatMap(([label, lines]) => lines.map((line, k) => [k === 0 ? label : "", line])));
}

/** Breaks a sentence into lines that fit a terminal beside a label. */
export function wrapped(sentence: string, width = 66): string[] {
  const lines: string[] = [];
  for (const word of sentence.split(" ")) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + word.length < width) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}
