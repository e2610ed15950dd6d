// The directions of zeros and poles, as lines of text.
import type { Directed, Directions } from "../api/directions.js";
import type { Complex } from "../api/types.js";
import type { SignalNames } from "../input/model.js";
import type { Region } from "./region.js";
import { listRoots } from "./roots.js";
import { LINES, type SummaryOptions } from "./sections.js";
import { columns, shortNames } from "./text.js";

/** The vectors have length 1, so their entries get a fixed number of places. */
const PLACES = 6;

const WORDS = {
  matrix: { zeros: "zero", input: "input", output: "output" },
  pencil: { zeros: "eigenvalue", input: "right", output: "left" },
} as const;

function entryText(z: Complex): string {
  const [re, im] = [z.re, z.im].map((x) => Number(x.toFixed(PLACES)) + 0);
  if (im === 0) return `${re}`;
  return re === 0 ? `${im}i` : `${re} ${im < 0 ? "-" : "+"} ${Math.abs(im)}i`;
}

/** With `names`, each entry follows its own, and those that are 0 are left out. */
export function vectorText(vector: readonly Complex[], names?: readonly string[]): string {
  if (!names) return `[${vector.map(entryText).join(", ")}]`;
  return vector.flatMap((z, k) => (entryText(z) === "0" ? [] : [`${names[k] || k + 1}: ${entryText(z)}`])).join(", ");
}

export function directionLines(
  directions: Directions,
  region: Region,
  { all, digits }: SummaryOptions,
  subject: keyof typeof WORDS,
  { inputNames, outputNames }: SignalNames = {},
): string[] {
  const names = { input: inputNames && shortNames(inputNames), output: outputNames && shortNames(outputNames) };
  const words = { ...WORDS[subject], poles: "pole" };
  const lines = (["zeros", "poles"] as const).flatMap((name) => {
    const roots = directions[name];
    const { shown, hidden } = listRoots(roots, region, { limit: all ? Infinity : LINES, digits });
    const described = shown.flatMap(({ root, text }) => {
      const vectors = (side: "input" | "output", { [side]: basis }: Directed): string[][] =>
        basis.map((vector, k) => [k === 0 ? `  ${words[side]}` : "", vectorText(vector, names[side])]);
      // The vectors of a complex model's pair need not be conjugates.
      const twin = text.includes("±") && roots.find(({ re, im }) => re === root.re && im === -root.im);
      const members: [string, Directed][] = twin
        ? [
            [text.replace("±", "-"), twin],
            [text.replace("±", "+").replace(/^\+/, ""), root as Directed],
          ]
        : [[text, root as Directed]];
      return members.flatMap(([value, member]) => [
        `${words[name]} ${value}`,
        ...columns([...vectors("input", member), ...vectors("output", member)]),
      ]);
    });
    return hidden ? [...described, `and ${hidden.count} more (--all lists them)`] : described;
  });
  return lines.length > 0
    ? lines
    : [`none, as there is no finite ${subject === "pencil" ? "eigenvalue" : "zero or pole"}`];
}
