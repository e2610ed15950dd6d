// The name of a file: in errors, and as a hint at its content.
import { STRUCTURE_PARTS } from "../evaluate/models/structures.js";
import { located } from "../messages.js";
import { matrixCalled } from "../objects/shapes.js";

/** Runs `work`, and gives its errors the name of the file. */
export function inFile<T>(file: string | undefined, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw located(error, file === undefined ? {} : { file });
  }
}

export const isSheet = (name = ""): boolean => /\.[ct]sv(?:\.gz)?$/i.test(name);

function stemOf(file: string): string {
  return file
    .replace(/^.*[\\/]/s, "")
    .replace(/(?:\.(?:mtx|mm|[ct]sv|txt|dat|npy|npz|mat|json|gz))+$|(?<=^\w)\.m$/i, "");
}

function structurePart(word: string): string | undefined {
  const whole = STRUCTURE_PARTS.find((key) => key.toLowerCase() === word.toLowerCase().replace(/^stiff$/, "stiffness"));
  return /^k$/i.test(word) ? "K" : whole;
}

/** The matrix that a file's name stands for: A for `A.mtx`, `plant_a.csv`, `iss.A` or `plantA.txt`. */
export function partNamedBy(file: string): string | undefined {
  const words = stemOf(file)
    .split(/[^A-Za-z]+|(?<=[a-z])(?=[A-Z])|(?<=^[A-E])(?=mat)/)
    .filter(Boolean);
  const parts = words.flatMap((word) => matrixCalled(word) ?? []);
  if (parts.length === 0) return words.map(structurePart).findLast(Boolean);
  return parts.length > 1 && !matrixCalled(words.at(-1) ?? "") ? undefined : parts.at(-1);
}

/** How many characters all these texts share at their start. */
function sharedLength(texts: readonly (readonly string[])[]): number {
  const differs = texts[0].findIndex((character, k) => texts.some((text) => text[k] !== character));
  return differs < 0 ? texts[0].length : differs;
}

/** The matrix of each file. Where the names differ in just the part, as `Ahat.csv` and `Bhat.csv` do, that decides. */
export function partsNamedBy(files: readonly string[]): (string | undefined)[] {
  const stems = files.map((file) => [...stemOf(file)]);
  const start = sharedLength(stems);
  const end = sharedLength(stems.map((stem) => stem.slice(start).reverse()));
  const parts = stems
    .map((stem) => stem.slice(start, stem.length - end).join(""))
    .map((word) => matrixCalled(word) ?? structurePart(word));
  return parts.includes(undefined) ? files.map(partNamedBy) : parts;
}
