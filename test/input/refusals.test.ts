import { describe, expect, test } from "vitest";
import { parse } from "../../src/input/parse.js";
import { readFiles } from "../../src/input/read.js";
import { fixture, refusal } from "./support.js";

const squarings = (first: string): string =>
  [`x0 = ${first}`, ...Array.from({ length: 60 }, (_, k) => `x${k + 1} = x${k}*x${k}`)].join("\n");

/** What the error must match, then texts that cause it. */
const TEXTS: [RegExp, ...string[]][] = [
  [
    /^ambiguous .*ambiguous/,
    "1/2s",
    "1/s(s+1)",
    "1/(s+1) (s+2)",
    "1//2s",
    "1/2i",
    "2i^2",
    "2^3^2",
    "k = 2 // gain",
    "[[1 2] [3 4]]",
  ],
  [
    /^ambiguous .*ambiguous/,
    "[1, s -1]",
    "[0,5 1,5]",
    "[s^2 + 2 s + 1]",
    "s*I - [1 2; 3 4]",
    "(sI - [1 2; 3 4])^-1",
    "[tf(1, [1 1]) 2]'",
  ],
  [
    /^ambiguous .*ambiguous/,
    "G1 = 1/s; G2 = 2/s",
    "G = 1/s\n + 2",
    "1/s\n + 2",
    "k = 0,5; G = k/s",
    "m = [1 2]; n = [3 4]; G = [m; n]",
    "diag(1, 2)",
    "[1 2]\n[3 4]",
    "g = 1/s; G = g(2)",
    "N = [1 2]; D = [3 4]",
  ],
  [
    /^ambiguous .*ambiguous/,
    "array([[1, 2], [3, 4]]) * eye(2)",
    "A = eye(2); A[0, 1] = 1",
    "import control\ncontrol.tf(2^3, [1, 2])",
  ],
  [
    /^not-rational .*delay/,
    "exp(-2s)/(s+1)",
    "e^(-s)/(s+1)",
    "e^{-2s}",
    "2^s",
    "tf(1, [1 1], 'InputDelay', 2)",
    "G = 1/s; G.ioDelay = 1",
    "np.exp(-s)",
  ],
  [/^not-rational .*not rational/, "sqrt(s)", "s^(1/2)", "sin(s)", "log(s+1)"],
  [/^zero-denominator /, "1/0", "0^-1", "tf(1, [0 0])", "[1 2]./[1 0]", "1/(0.1+0.2-0.3)"],
  [/^not-finite .*finite/, "[1 Inf]", "np.array([[np.nan]])", "log(0)", "1,NaN\n2,3"],
  [
    /^shape /,
    "[1 2; 3]",
    "[[1, 2], [3]]",
    "1,2\n3",
    "[1 2]*[3 4]",
    "[1 2] + [1 2 3]",
    "[eye(2) 1]",
    "eye(-1)",
    "[1 2]^2",
    "tf({1, 2}, {1; 2})",
  ],
  [/^shape .*\bB\b/, "A = eye(2); B = [1; 1; 1]; C = [1 1]", "ss(eye(2), [1; 1; 1], [1 1], 0)"],
  [/^singular /, "inv([1 2; 2 4])"],
  [/^model .*C is missing.*holds A and B/, "A = [s 1]; B = [1; 1]"],
  [/^model .*den is missing/, "num = [1 2]"],
  [/^model .*A: .*depends on k/, "A = [0 1; -k 0]; B = [0; 1]; C = [1 0]"],
  [/^model .*empty/, "", " \n", "% nothing\nclear"],
  [/^syntax .*\bk\b/, "1/(s+k)", "k*tf(1, [1 1])", "tf(1, [1 1])*k", "G = 1/(k+1); k = 2"],
  [
    /^syntax .*line 1/,
    "[1 2",
    "(1",
    "1)",
    "1 +",
    "1.2.3",
    "0x10",
    "1e+",
    "$",
    "hello",
    "'text'",
    "eval('1')",
    "constructor(1)",
    "[1 2 ... 9]",
    "(0,5)*s",
  ],
  [/^syntax .*line 2, column 1/, "k = 1\nload plant.mat"],
  [
    /^limit .*limit/,
    "s^5001",
    "s^-1e9",
    "2^1e30",
    "1e999999999",
    "1e-99999",
    "9".repeat(10_001),
    "10^10^10",
    "eye(1e9)",
    "zeros(1, 1e7)",
  ],
  [
    /^limit .*limit/,
    "[".repeat(9999),
    `${"2^".repeat(9999)}2`,
    `${"inv(".repeat(9999)}1`,
    "G(1e9, 1) = 1",
    "s*ones(3000)",
    "ones(2000)*ones(2000)",
  ],
  [/^limit .*limit/, squarings("3"), squarings("s"), squarings("[1 2; 3 4]"), "(s + 1e-999)^4000"],
];

test.each(TEXTS.flatMap(([cause, ...texts]) => texts.map((text) => [text.slice(0, 50), text, cause] as const)))(
  "refuses %j",
  (_, text, cause) => expect(refusal(() => parse(text))).toMatch(cause),
);

describe("files", () => {
  test.each([
    ["refused/ambiguous-division.txt", /^ambiguous .*line 1, column 8/],
    ["refused/code.txt", /^syntax .*line 1, column 2/],
    ["refused/dead-time.m", /^not-rational .*delay/],
    ["refused/deep-nesting.txt", /^limit .*nesting/],
    ["refused/empty.txt", /^model .*is empty/],
    ["refused/fractional-power.txt", /^not-rational .*exponent/],
    ["refused/hdf5.mat", /^file .*-v7/],
    ["refused/huge-degree.txt", /^limit .*the degree/],
    ["refused/huge-number.txt", /^limit .*digits/],
    ["refused/huge-order.mtx", /^limit .*line 2/],
    ["refused/not-finite.m", /^not-finite .*NaN/],
    ["refused/ragged.txt", /^shape .*row 2/],
    ["refused/shapes.json", /^shape .*B is 3×1/],
    ["refused/truncated.mat", /^file .*is truncated/],
    ["refused/two-variables.txt", /^syntax .*s and k/],
    ["refused/unclosed.txt", /^syntax .*line 1/],
    ["refused/zero-denominator.txt", /^zero-denominator .*column 12/],
    ["saved/refused-object.mat", /^file .*G: a stored tf object.*save its matrices/],
    ["saved/refused-pickled.npz", /^model .*num: .*pickled/],
    ["saved/refused-v4.mat", /^file .*-v7/],
  ])("%s", (name, cause) => {
    const message = refusal(() => readFiles(fixture(name)));
    expect(message).toMatch(cause);
    expect(message).toContain(name);
  });
});
