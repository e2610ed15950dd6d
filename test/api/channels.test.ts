import { describe, expect, it } from "vitest";
import * as library from "../../src/index.js";

const { analyze, analyzeFamily, klf, ls2rm, lsminreal, pkstruct, pzeros, reduceModel, rm2ls, rmeval, spzeros, sweep } =
  library;

const A = [
  [-1, 0, 0],
  [0, -2, 0],
  [0, 0, -3],
];
const B = [
  [1, 0],
  [0, 1],
  [1, 0],
];
const C = [
  [1, 1, 0],
  [0, 1, "1/3"],
];
const NAMES = { inputNames: ["flap", "thrust"], outputNames: ["pitch rate", "speed"], stateNames: ["q", "v", "h"] };
const PLANT = {
  A,
  B,
  C,
  D: [
    [0, 5],
    [7, 0],
  ],
  dt: 0.5,
  ...NAMES,
};

describe("inputs and outputs", () => {
  const cut = { A, B: B.map(([first]) => [first]), C: [C[1]], D: [[7]], dt: 0.5 };
  const { rmzeros, rmpoles, rmkstruct, rmrank, rmnull, smithMcMillan, sprank } = library;

  it.each<[string, (model: library.Model, options?: library.Options) => unknown]>(
    Object.entries({ rmzeros, rmpoles, rmkstruct, rmrank, rmnull, smithMcMillan, spzeros, sprank }),
  )("%s takes them by number or by name", (_, call) => {
    expect(call(PLANT, { inputs: [0], outputs: [1] })).toEqual(call(cut));
    expect(call(PLANT, { inputs: ["flap"], outputs: ["speed"] })).toEqual(call(cut));
  });

  it.each<[string, library.Model]>([
    ["entries", "[1/(s+1), 2, s; 3, 1/(s+2), 4]"],
    ["a system", { A, B: A, C }],
    ["a complex system", { A, B: A.map((row) => row.map((im) => ({ re: 1, im }))), C }],
    [
      "a pencil",
      {
        M: C,
        N: [
          [1, 2, 3],
          [4, 5, 6],
        ],
      },
    ],
  ])("pick and reorder the columns and rows of %s", (_, model) => {
    const exact = { arithmetic: "exact", complex: true } as const;
    const R = rmeval(model, 5, exact);
    expect(rmeval(model, 5, { ...exact, inputs: [2, 0], outputs: [1, 0] })).toEqual(
      [1, 0].map((i) => [R[i][2], R[i][0]]),
    );
  });

  it("reach a sweep and a family", () => {
    const R = "[1/(s+k), 1/(s+2)]";
    expect(analyzeFamily(R, { parameters: ["k"], inputs: [0] }).polePolynomial).toBe("s + k");
    expect(sweep(["[1/(s+1), 1]"], { inputs: [2] }).models[0]).toMatchObject({ error: { code: "option" } });
  });

  it.each<[library.Model, library.Options, string]>([
    [PLANT, { inputs: ["rudder"] }, 'option inputs: there is no input "rudder"; the inputs are 0 "flap", 1 "thrust"'],
    [PLANT, { outputs: [2] }, 'there is no output 2; the outputs are 0 "pitch rate", 1 "speed"'],
    ["[1/s, 1]", { inputs: [-1] }, "there is no input -1; the inputs have no names, and the numbers 0 to 1"],
    [{ ...PLANT, inputNames: ["u", "u"] }, { inputs: ["u"] }, 'several inputs are called "u"'],
    [{ ...PLANT, inputNames: ["", "u"] }, { inputs: [""] }, 'there is no input ""'],
    [PLANT, { inputs: [0.5] }, "expected a list of positions or names"],
  ])("that the model does not have are refused: %#", (model, options, message) => {
    expect(() => analyze(model, options)).toThrow(message);
  });
});

describe("a result that is a model", () => {
  it("keeps the names that still hold", () => {
    expect(reduceModel(PLANT)).toMatchObject(NAMES);
    const channel = { inputs: ["thrust"] };
    for (const result of [
      rm2ls(PLANT, channel),
      lsminreal(PLANT, channel),
      reduceModel(PLANT, { ...channel, as: "fraction" }),
      ls2rm(PLANT, channel),
    ]) {
      expect(result).toMatchObject({ inputNames: ["thrust"], outputNames: NAMES.outputNames, dt: 0.5 });
      expect(result).not.toHaveProperty("stateNames");
    }
  });

  it("forgets what connections have cancelled", () => {
    expect(reduceModel({ ...PLANT, cancelled: [[-1, 1]] })).not.toHaveProperty("cancelled");
  });

  it.each(["entries", "system", "fraction"] as const)("goes through JSON and back as %s", (as) => {
    for (const complex of [false, true])
      for (const arithmetic of ["exact", "float"] as const) {
        const reduced = reduceModel(PLANT, { as, arithmetic, complex });
        const back = JSON.parse(JSON.stringify({ ...reduced }));
        expect(rmeval(back, 2, { arithmetic: "exact" })).toEqual(rmeval(reduced, 2, { arithmetic: "exact" }));
        expect(back).toMatchObject({ dt: 0.5, inputNames: NAMES.inputNames });
      }
  });

  it("has exact numbers that JSON writes as fractions, as other results do", () => {
    expect(JSON.stringify(rmeval("1/(s+1)", 2))).toBe('[["1/3"]]');
    expect(JSON.stringify(library.smithMcMillan("1/(3*s+1)").polePolynomial)).toBe('["1/3","1"]');
  });
});

describe("the functions on pencils and systems", () => {
  it("take a model, or a system without E and D", () => {
    const exact = { arithmetic: "exact" } as const;
    expect(lsminreal(A, B, C)).toEqual(lsminreal(A, null, B, C, null));
    expect(lsminreal(A, B, C, { arithmetic: "float" }).A.rows).toBe(3);
    expect(lsminreal({ A, B, C }, exact)).toEqual(lsminreal(A, null, B, C, null, exact));
    expect(spzeros("ss([-1 0; 0 2], [1; 0], [1 1], 0)").val).toMatchObject([{ re: 2 }, { re: Infinity }]);
    expect(pzeros("[s - 2, 1; 0, 3*s]")).toEqual(
      pzeros(
        [
          [-2, 1],
          [0, 0],
        ],
        [
          [-1, 0],
          [0, -3],
        ],
      ),
    );
    expect(pkstruct({ M: C, N: C }, exact)).toEqual(pkstruct(C, C, exact));
  });

  it("refuse a model of another kind", () => {
    expect(() => spzeros("1/s")).toThrow(/spzeros needs a system/);
    expect(() => pzeros("s^2")).toThrow(/pzeros needs a pencil/);
    expect(() => klf({ A, B, C })).toThrow(/klf needs a pencil/);
  });

  it.each(["exact", "float"] as const)("klf takes a null N in %s arithmetic", (arithmetic) => {
    const M = [
      [1, 2, 3],
      [2, 4, 6],
    ];
    const form = klf(M, null, { arithmetic });
    expect(form.info).toEqual({ rki: [0, 0], lki: [0], id: [], nf: 0, nrank: 1 });
    expect(form.M).toEqual(
      klf(
        M,
        M.map((row) => row.map(() => 0)),
        { arithmetic },
      ).M,
    );
  });
});
