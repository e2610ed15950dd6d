import { describe, expect, it } from "vitest";
import * as library from "../../src/index.js";

const { analyze, crossCheck, directions, reduceModel, rm2ls, rmrank, rmzeros, smithMcMillan, summarize } = library;
const PLANT = "ss([-1 0; 0 -2], [1; 0], [1 1], 1)";

type Call = (model: string, options: library.Options) => unknown;

function heard(call: Call, options: library.Options): { called: string[]; listed?: string[] } {
  const all: library.Warning[] = [];
  const result = call(PLANT, { ...options, onWarning: (warning) => all.push(warning) });
  const unused = (warnings?: library.Warning[]): string[] | undefined =>
    warnings?.filter(({ code }) => code === "unused-option").map(({ message }) => message);
  return { called: unused(all) ?? [], listed: unused((result as Partial<library.Provenance>).warnings) };
}

describe("an option that a function cannot honour", () => {
  it.each<[string, Call, library.Options, RegExp]>([
    ["rm2ls", rm2ls, { digits: 30 }, /digits only makes the arithmetic exact/],
    ["directions", directions, { digits: 30 }, /digits applies to the roots alone/],
    ["analyze", analyze, { side: "left" }, /side has no effect on analyze; it is for reduceModel, rmfraction/],
    ["rmzeros", rmzeros, { leastOrder: true }, /leastOrder has no effect on rmzeros/],
    ["exact analyze", analyze, { arithmetic: "exact", fast: true }, /fast has no effect in exact/],
    ["smithMcMillan", smithMcMillan, { balance: false }, /balance has no effect in exact/],
    ["crossCheck", crossCheck, { transforms: true }, /transforms has no effect on crossCheck/],
    ["reduceModel", reduceModel, { side: "left" }, /side has no effect without as/],
  ])("is named once by %s, in the result and to onWarning", (_, call, options, message) => {
    const { called, listed } = heard(call, options);
    expect(called).toEqual([expect.stringMatching(message)]);
    expect(listed).toEqual(called);
  });

  it("leaves a bare value bare", () => {
    expect(rmrank(PLANT, { as: "system" })).toBe(1);
    expect(heard(rmrank, { as: "system" }).called).toHaveLength(1);
  });

  it.each<[string, Call, library.Options]>([
    ["defaults", analyze, { side: "right", leastOrder: false, fastrank: true, transforms: undefined }],
    ["the steering of floating point under auto", analyze, { fast: true, balance: false }],
    ["the floating-point half of a cross-check", crossCheck, { arithmetic: "exact", fast: true }],
    ["a fraction's side", reduceModel, { as: "fraction", side: "left" }],
    ["a summary's own calls", (model, options) => summarize(model, { ...options, directions: true }), { digits: 30 }],
  ])("is not claimed for %s", (_, call, options) => {
    expect(heard(call, options).called).toEqual([]);
  });

  it("is named once by a summary that makes several calls", () => {
    const everything: Call = (model, options) =>
      summarize(model, { ...options, directions: true, modes: true, invariant: true }).analysis;
    expect(heard(everything, { side: "left" }).called).toHaveLength(1);
  });
});
