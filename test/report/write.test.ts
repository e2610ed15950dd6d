import { describe, expect, it } from "vitest";
import { analyze, formatModel, parse, rmeval, rmfraction } from "../../src/index.js";
import { plantedMatrix, plantedSystem } from "../support/plant.js";
import { seeds, table } from "../support/random.js";

const SYSTEM = {
  A: [
    [0, 1],
    ["-2/3", -3],
  ],
  B: [[0], [1]],
  C: [[1, 0]],
};
const E = [
  [1, 0],
  [0, 0],
];
const PENCIL = {
  M: [
    [1, 2],
    [0, 1],
  ],
  N: E,
};
const SAMPLED = {
  R: [
    ["1/(z - 0.5)", "2/(3*z)"],
    [1, "1/z"],
  ],
  dt: 0.1,
};

const EXACT_MODELS = {
  entries: parse("[1/(3*s + 1), (s - 2)/(s^2 + 0.1*s + 5); -1e-7, s^2/(s + 7)]"),
  "complex entries": parse("[(s + 2*i)/(s^2 + (1/3 - i)*s + 1), i/3]"),
  "constant entries": parse("[1 2; 3 4]"),
  "sampled entries": SAMPLED,
  "entries without a rate": parse("[1/(z - 0.5), 2]"),
  "eleven columns": { R: table(1, 11, (_, k) => `1/(s + ${k})`) },
  "long numbers": { N: [[["123456789012345678901234567890"]]], D: [[[1, "1234567890123457/1000000000000000", 1]]] },
  system: SYSTEM,
  "sampled system": { ...SYSTEM, dt: 0.25 },
  "system without a rate": { ...SYSTEM, dt: -1 },
  "descriptor system": { ...SYSTEM, E, dt: 0.5 },
  "complex system": {
    ...SYSTEM,
    C: [
      [
        { re: "1/3", im: "-2/7" },
        { re: 0, im: 1 },
      ],
    ],
  },
  "one state": { A: [[-1]], B: [[1, 2]], C: [[1], [3]] },
  "no state": { A: [], B: [], C: [], D: [[1, 2]] },
  pencil: PENCIL,
  "sampled pencil": { ...PENCIL, dt: 0.1 },
  "right fraction": rmfraction("[i/(s + 1), 1/(3*s + i)]"),
  "left fraction": rmfraction(SAMPLED, { side: "left" }),
  "fraction with a constant row": rmfraction("[s, 1; 2, 3]", { side: "left" }),
  "sampled fraction with a constant row": rmfraction({ R: [["1/z"], [2]], dt: 0.1 }, { side: "left" }),
  "scalar fraction": rmfraction("1/(z - 0.5)"),
  ...Object.fromEntries(seeds(3).map((seed) => [`planted matrix ${seed}`, parse(plantedMatrix(seed, seed > 2).model)])),
  "planted system": plantedSystem(1, true),
};

const valueAt = (model) => rmeval(model, "7/5", { arithmetic: "exact", complex: true });

describe.each(["matlab", "python", "julia", "scilab", "latex", "json"])("formatModel for %s", (language) => {
  const readBack = (model) => parse(formatModel(model, { language }));

  it.each(Object.entries(EXACT_MODELS))("is read back exactly, with its sample time: %s", (_, model) => {
    const back = readBack(model);
    expect(valueAt(back)).toEqual(valueAt(model));
    expect([back.dt, analyze(back).arithmetic]).toEqual([model.dt, "exact"]);
  });

  it("keeps every digit of a double, and of a fraction past the range of doubles", () => {
    const computed = { A: [[-Math.PI]], B: [[1e-200 / 3]], C: [[Math.SQRT2 * 1e25]] };
    const { A, B, C } = readBack(computed);
    // JSON holds a number past 2^53 as text.
    expect([A, B, C].flat(2).map(Number)).toEqual(Object.values(computed).flat(2));
    const long = { N: [[[`1${"3".repeat(400)}/${"7".repeat(399)}1`]]], D: [[[1, 1]]] };
    expect(valueAt(readBack(long))).toEqual(valueAt(long));
  });

  it.each(["system", "descriptor system", "sampled entries", "complex entries", "left fraction", "constant entries"])(
    "writes names that cannot end their strings: %s",
    (key) => {
      const model = EXACT_MODELS[key];
      const named = (first) => ({ ...model, inputNames: valueAt(model)[0].map((_, k) => (k ? `u ${k}` : first)) });
      const odd = named(`it's "δ" \\ $x %{ [0, 1)`);
      expect(valueAt(readBack(odd))).toEqual(valueAt(model));
      // Nothing but the ending of its file shows that a struct is Scilab's, whose strings differ from MATLAB's.
      const back = parse(formatModel(odd, { language }), language === "scilab" ? { language } : {});
      if (language !== "latex") expect(back.inputNames).toEqual(odd.inputNames);
      const lines = (first) => formatModel(named(first), { language }).split(/[\n\r\u2028]/).length;
      expect(lines("a\nb\r\u2028")).toBe(lines("a"));
    },
  );

  it("keeps a name, unless the text could not use it", () => {
    expect(readBack({ ...SAMPLED, name: "plant" }).name).toBe("plant");
    for (const name of ["lambda", "den", "x; quit()"]) expect(readBack({ ...SAMPLED, name }).name).toBe("G");
  });
});

it("formatModel refuses another language", () => {
  expect(() => formatModel("1/s", { language: "fortran" })).toThrow(/option language: expected one of matlab/);
});

it("formatModel starts a row of numbers with a model where Octave must stack it with other models", () => {
  expect(formatModel(rmfraction("[s, 1; 2, 3]", { side: "left" }), { language: "matlab" })).toContain("tf(2), 3");
});

it("keeps a gain sampled in LaTeX, where no z would show that", () => {
  expect(parse(formatModel({ R: [[2]], dt: -1 }, { language: "latex" })).dt).toBe(-1);
});

it("gives Scilab denominators where the inverse of a constant would leave it none", () => {
  expect(formatModel(rmfraction("[s + 1, 2]"), { language: "scilab" })).toContain(
    'syslin("c", N * inv(D), ones(1, 2))',
  );
});

it("gives python-control only names that it takes", () => {
  const text = formatModel({ R: [[1, 2, 3, 4]], inputNames: ["a.b", "", "x", "x"] }, { language: "python" });
  expect(text).toContain('inputs=["a_b", "u[1]", "x", "x_4"]');
});

it("keeps in JSON what connections have cancelled", () => {
  const cancelled = [[-1, 1]];
  expect(parse(formatModel({ ...SYSTEM, cancelled }, { language: "json" })).cancelled).toEqual(cancelled);
});
