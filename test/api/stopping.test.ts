// Long work is stopped by throwing from onProgress.
import { expect, it } from "vitest";
import { analyze, analyzeFamily, modalTable, type Options, plotFamily } from "../../src/index.js";
import { random } from "../support/random.js";

type Work = (options: Pick<Options, "onProgress">) => unknown;

function system<T>(n: number, entry: () => T): Record<"A" | "B" | "C", T[][]> {
  const table = (rows: number, columns: number): T[][] =>
    Array.from({ length: rows }, () => Array.from({ length: columns }, entry));
  return { A: table(n, n), B: table(n, 1), C: table(1, n) };
}

const rng = random(3);
const dense = system(100, () => rng.integer(-999, 999) * Math.PI);
const withGain = system(5, () => `${rng.integer(-9, 9)} + ${rng.integer(1, 9)}*k`);
const family = analyzeFamily("(s + k)/(s^3 + k*s + 2)", { parameters: ["k"] });

it.each<[string, string, Work]>([
  ["a proof", "proof of the zeros", (options) => analyze(dense, { prove: true, ...options })],
  ["a table of modes", "vectors of the modes", (options) => modalTable(dense, options)],
  ["a family", "range of stability", (options) => analyzeFamily(withGain, { parameters: ["k"], ...options })],
  ["a family's plot", "paths", (options) => plotFamily(family, options)],
])("stops %s in each of its phases, and leaves nothing behind", (_, expected, work) => {
  const phases = new Set<string>();
  const whole = work({ onProgress: (phase, share) => phases.add(share >= 0 && share <= 1 ? phase : "out of range") });
  expect(phases).toContain(expected);
  expect(phases).not.toContain("out of range");
  for (const last of phases) {
    // It is thrown once, so that a step which swallows it is found out.
    let reason: Error | undefined = new RangeError(`stopped in ${last}`);
    const onProgress = (phase: string): void => {
      const due = phase === last && reason;
      if (!due) return;
      reason = undefined;
      throw due;
    };
    expect(() => work({ onProgress })).toThrow(`stopped in ${last}`);
  }
  expect(work({})).toEqual(whole);
});
