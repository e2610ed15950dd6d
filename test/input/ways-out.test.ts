// Text that is no model is refused, and a refusal leads somewhere.
import { describe, expect, test } from "vitest";
import { parse, read, rmeval } from "../../src/index.js";
import { limits } from "../../src/input/limits.js";
import { openText } from "../../src/input/parse.js";
import { matFile } from "./mat-writer.js";
import { A, C, PLANT } from "./saved-samples.js";
import { refusal, show } from "./support.js";

test.each([
  ["a.txt", "apples\npears\nplums"],
  ["a.txt", "3 apples"],
  ["a.ini", "[server]\nport = 80\ntries = 2"],
  ["a.ini", "[node-1]\nport = 80"],
  ["a.csv", "item,weight\nbolt,3\nnut,12"],
  ["a.csv", "item,qty,price\nbolt,3,0.5\nnut,12,0.1"],
  ["a.txt", "bolt 3\nnut 12"],
  ["a.m", "while 1\nend"],
  ["a.txt", "if 2\nend"],
  ["a.txt", "num = [K];\nden = [1 4 2];"],
  ["a.txt", "num = 2*gain;\nden = [1 4 2];"],
])("%s with %j is no model", (name, text) => expect(refusal(() => read(text, name))).toMatch(/^(?:model|syntax) /));

test.each([
  ["1/(freq + 1)", "1/(1 1)"],
  ["[1 - val, 2; 0, 3 - val]", "(1 -1), 2; 0, (3 -1)"],
  ["2*omega + 1", "(1 2)"],
  ["num = s; den = [1 2];", "(0 1)/(2 1)"],
  ["out,u1\nlevel,3\nflow,4", "3; 4"],
])("%j still is one", (text, shown) => expect(show(parse(text))).toBe(shown));

test.each([
  ["K*(s+z)/(s+p)", { K: 1 }, "z"],
  ["G = zpk([], [-1 -a], 2)", {}, "a"],
  ["G = tf(1, [1 2], Ts)", {}, "Ts"],
  ["G(s) = \\frac{K}{s+1}", {}, "K"],
])("%j tells which name lacks a value", (text, set, name) =>
  expect(() => parse(text, { set })).toThrow(expect.objectContaining({ place: expect.objectContaining({ name }) })),
);

describe("hints", () => {
  test.each([
    ["matlab", "G = tf(1, mystery(2));", "mcmillan(G) or save("],
    ["python", "import control\nplant = control.tf(1, mystery(2))", "mcmillan.analyze(plant)"],
    ["python", "import numpy\nx = mystery(2)\ny = mystery(3)", "numpy.savez("],
    ["scilab", "G = syslin('c', 1, mystery(2))", "abcd(G); savematfile("],
  ])("%s: %j", (language, text, line) => expect(refusal(() => parse(text, { language }))).toContain(line));

  test.each([
    ["one = tf(1, [1 1]); two = tf(k, 1); three = tf(2, [1 1]);", "one and three"],
    ["one = tf(1, [1 1]); two = tf(k, 1);", "one"],
    ["one = tf(1, [1 1]); late = one*exp(-tf('s')); G = feedback(late, 1);", "one"],
    [
      "G = tf(k, 1); a_rather_long_name_for_what_is_only_a_simple_lag = tf(1, [1 1]); G",
      "a_rather_long_name_for_what_is_only_a_simple_lag",
    ],
  ])("%j offers only what opens", (text, names) => {
    expect(/(?:any of|can take) (.*?)(?:;|$)/.exec(refusal(() => parse(text, { language: "matlab" })))?.[1]).toBe(
      names,
    );
    for (const model of names.split(" and ")) expect(parse(text, { language: "matlab", model }).name).toBe(model);
  });

  test("so does the list beside a model that is taken", () => {
    expect(openText("clc; bad = tf(k, 1); H1 = tf(2, [1 1]); G = tf(1, [1 1]);").take().others).toEqual(["H1"]);
  });
});

describe("pade", () => {
  const lag = (T: number): string => `((2 - ${T}*s)/(2 + ${T}*s))`;
  test.each([
    ["G = exp(-2*s)/(s+1);", `${lag(2)}/(s+1)`],
    ["G = [exp(-s)/(s+1), 2; 0, exp(-3*s)];", `[${lag(1)}/(s+1), 2; 0, ${lag(3)}]`],
    ["G = [exp(-s), 2; 0, exp(-3*s)]; G = G(2, :);", `[0, ${lag(3)}]`],
    ["for k = 1:2, G(k, 1) = exp(-k*s); end", `[${lag(1)}; ${lag(2)}]`],
    ["G = minreal(feedback(exp(-s)/s, 1));", `${lag(1)}/(s + ${lag(1)})`],
    ["G = 1 - exp(-s)^2;", `1 - ${lag(1)}^2`],
    ["G = tf({1, 2}, {[1 1], 1}, 'InputDelay', [1 0], 'OutputDelay', 3);", `${lag(3)}*[${lag(1)}/(s+1), 2]`],
    ["G = tf({1; 2}, {[1 1]; 1}); G.ioDelay = [1; 2];", `[${lag(1)}/(s+1); 2*${lag(2)}]`],
    ["G = ss(-1, 1, 1, 0, 'InputDelay', 2);", `${lag(2)}/(s+1)`],
    ["clear s; G = exp(-2*s)/(s+1);", `${lag(2)}/(s+1)`],
  ])("%s", (text, expected) => {
    const script = `clc; s = tf('s'); ${text}\n`;
    const [, advice] = /^not-rational .*end the script with (.*?) for/.exec(refusal(() => parse(script))) ?? [];
    expect(advice).toBe("G = pade(G, 2)");
    expect(rmeval(parse(script + advice.replace("2", "1")), 7)).toEqual(rmeval(expected, 7));
  });
});

test("a B that SciPy saved as a row, and Octave's permutations", () => {
  expect(show(read(matFile({ A, B: [[2, 5]], C })))).toBe(PLANT);
  const permutation = (orient: string): string =>
    `# name: R\n# type: permutation matrix\n# size: 3\n# orient: ${orient}\n2\n3\n1\n`;
  expect(show(read(permutation("r")))).toBe("0, 1, 0; 0, 0, 1; 1, 0, 0");
  expect(show(read(permutation("c")))).toBe("0, 0, 1; 1, 0, 0; 0, 1, 0");
});

test("a loop may have more turns than a matrix has rows, and a formula's terms are counted before it is parsed", () => {
  expect(
    show(parse("import control\nk = 0\nfor i in range(12000, 0, -2):\n    k += 1\nG = control.tf(k, [1, 1])")),
  ).toBe("6000/(1 1)");
  expect(refusal(() => parse(`${"s+".repeat(limits.terms + 1)}s`))).toBe(
    "limit | the number of terms is past the limit of 10000000",
  );
});

test("an I that was never assigned is noted where other constants are", () => {
  expect(parse("b = 1; G = 1/(I*s + b)").notes).toEqual([expect.stringMatching(/^I is taken for the imaginary unit/)]);
  expect(parse("b = 1; G = 1/(I*s + b)", { set: { I: 2 } }).notes).toBeUndefined();
  expect(parse("1/(s + 2*I)").notes).toBeUndefined();
});
