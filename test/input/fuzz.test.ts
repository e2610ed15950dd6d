import { expect, test } from "vitest";
import { McMillanError } from "../../src/errors.js";
import { toProblem } from "../../src/input/normalize.js";
import { read } from "../../src/input/read.js";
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
