import { expect, test } from "vitest";
import { McMillanError } from "../../src/errors.js";
import { listModels, read } from "../../src/input/read.js";
import { toProblem } from "../support/problems.js";
import * as julia from "./scripts/julia.js";
import * as matlab from "./scripts/matlab.js";
import * as python from "./scripts/python.js";
import * as scilab from "./scripts/scilab.js";
import { fixture, fixtureNames, randomIntegers } from "./support.js";

const ROUNDS = Number(process.env.FUZZ_ROUNDS ?? 120);
const PIECES = [
  ..."[](){},;'\"^*/\\+-.=%#:@| \n\t0s²λ",
  ..."... ** // .T 1e999 999999999 -1 [] eye( tf( ss( dss( zpk( diag( inv( poly( np.array( A G NaN null __proto__".split(
    " ",
  ),
].map((piece) => Buffer.from(piece));

function mutate(original: Uint8Array, random: (bound: number) => number): Uint8Array {
  let bytes = Buffer.from(original);
  for (let left = 1 + random(3); left > 0; left--) {
    const at = random(bytes.length);
    const splice = (length: number, inserted: Uint8Array): typeof bytes =>
      Buffer.concat([bytes.subarray(0, at), inserted, bytes.subarray(at + length)]);
    const from = random(bytes.length);
    const changes = [
      () => splice(1, Uint8Array.of(random(256))),
      () => splice(1, Uint8Array.of(random(18))),
      () => splice(4, Buffer.alloc(4, random(2) * 255)),
      () => splice(1 + random(8), Buffer.alloc(0)),
      () => splice(random(2), PIECES[random(PIECES.length)]),
      () => splice(0, PIECES[random(PIECES.length)]),
      () => splice(0, bytes.subarray(from, from + random(40))),
      () => (random(4) === 0 ? bytes.subarray(0, at) : bytes),
    ];
    bytes = changes[random(changes.length)]();
  }
  return bytes;
}

const samples = ["system", "transfer", "saved"].flatMap(fixtureNames).flatMap(fixture);

test.each(samples.map((sample, k) => [sample.name, sample.bytes, k] as const))(
  "mutations of %s give a model or our error",
  (name, original, k) => {
    const random = randomIntegers(1_000_003 * (k + 1));
    for (let round = 0; round < ROUNDS; round++) {
      const bytes = mutate(original, random);
      let model: unknown;
      try {
        model = read(bytes, name);
      } catch (error) {
        if (!(error instanceof McMillanError))
          throw new Error(JSON.stringify(Buffer.from(bytes).toString("latin1")), { cause: error });
        expect(error.place.file).toBe(name);
        continue;
      }
      toProblem(model);
    }
  },
  60_000,
);

const TOKEN = /\w+|\s+|./gs;

// Whole tokens are swapped among the scripts of one language, so that most mutants still reach the evaluator.
test.each(Object.entries({ m: matlab, py: python, jl: julia, sce: scilab }))(
  "mutations of .%s scripts give models or our errors",
  (ending, { READ, REFUSED }) => {
    const random = randomIntegers(77 + ending.length + ROUNDS);
    const scripts = [...READ, ...REFUSED].map(([text]) => text).filter((text) => !/while|1e6|f\(n\)/.test(text));
    const tokens = scripts.flatMap((text) => text.match(TOKEN));
    for (let round = 0; round < 8 * ROUNDS; round++) {
      const parts = scripts[random(scripts.length)].match(TOKEN);
      for (let left = 1 + random(3); left > 0; left--) {
        const from = random(tokens.length);
        parts.splice(
          parts.length - random(Math.min(parts.length, 70)),
          random(3),
          ...tokens.slice(from, from + random(4)),
        );
      }
      const text = parts.join("");
      try {
        listModels(text, `a.${ending}`);
        toProblem(read(text, random(4) === 0 ? undefined : `a.${ending}`));
      } catch (error) {
        if (!(error instanceof McMillanError)) throw new Error(JSON.stringify(text), { cause: error });
      }
    }
  },
  600_000,
);
