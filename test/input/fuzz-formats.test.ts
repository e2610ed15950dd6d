// Damage in the units that each format is made of: the words of a binary file, and the lines and marks of a print-out.
import { expect, test } from "vitest";
import { McMillanError } from "../../src/errors.js";
import { listModels, read } from "../../src/input/read.js";
import { toProblem } from "../support/problems.js";
import { DISPLAYS, LATEX } from "./printed-samples.js";
import { SAVED } from "./saved-samples.js";
import { fixture, randomIntegers } from "./support.js";

const ROUNDS = Number(process.env.FUZZ_ROUNDS ?? 40);
const WORDS = [0, 1, 2, 3, 5, 14, 17, 5001, 0x10001, 0x7fffffff, 0xdd000000, 0xffffffff];
const MARKS = String.raw`\frac { } \\ & \begin{bmatrix} \end{bmatrix} $ ^ _ \quad \hline = --- : ( ) [ ] , >> 9`.split(
  " ",
);

function changeWord(original: Uint8Array, random: (bound: number) => number): Buffer {
  const bytes = Buffer.from(original);
  bytes.writeUInt32LE(WORDS[random(WORDS.length)], 4 * random(bytes.length >> 2));
  return bytes;
}

function changeText(text: string, random: (bound: number) => number): string {
  const separator = ["\n", " ", ""][random(3)];
  const units = text.split(separator);
  const inserted = [[], [units[random(units.length)]], [MARKS[random(MARKS.length)]]][random(3)];
  return units.toSpliced(random(units.length), random(2), ...inserted).join(separator);
}

const octave = fixture("workspaces").map(({ name, bytes }) => [name, name.includes("text") ? String(bytes) : bytes]);

test.each([...SAVED, ...octave, ...DISPLAYS, ...LATEX])(
  "damage to %s gives a model or our error",
  (name, original) => {
    const random = randomIntegers(7919 * (name.length + original.length));
    const change = typeof original === "string" ? changeText : changeWord;
    for (let round = 0; round < ROUNDS; round++) {
      const damaged = change(change(original, random), random);
      let model: unknown;
      try {
        listModels(damaged, "damaged");
        model = read(damaged, "damaged");
      } catch (error) {
        if (!(error instanceof McMillanError)) throw new Error(JSON.stringify(damaged), { cause: error });
        expect(error.place.file).toBe("damaged");
        continue;
      }
      expect(() => toProblem(model)).not.toThrow();
    }
  },
  60_000,
);
