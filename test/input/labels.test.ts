import { zipSync } from "fflate";
import Fraction from "fraction.js";
import { Matrix } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { parse, read, readFiles } from "../../src/index.js";
import { toProblem } from "../support/problems.js";
import { cells, matFile, object, struct } from "./mat-writer.js";
import { A, B, C, ssData } from "./saved-samples.js";
import { fixture, npy, refusal, show } from "./support.js";

function names(model: unknown): string {
  const { inputNames, outputNames, stateNames } = toProblem(model);
  return [inputNames, outputNames, stateNames].map((list) => list?.join() ?? "-").join(" | ");
}

const G = `G = ss(-eye(2), eye(2), eye(2), 0, 'InputName', {'a', 'b'}, 'OutputName', {'y'; 'z'}, 'StateName', {'p', 'q'});\n`;
const LAG = "H = tf(1, [1 1]); H.u = 'e'; H.y = 'f';\n";

describe("names", () => {
  test.each([
    [`${G}T = G;`, "a,b | y,z | p,q"],
    [`${G}T = -2*feedback(G, eye(2));`, "a,b | y,z | p,q"],
    [`${G}T = G(2, [2 1]);`, "b,a | z | p,q"],
    [`${G}T = G('z', {'b', 'a'});`, "b,a | z | p,q"],
    [`${G}${LAG}T = G(:, 1)*H;`, "e | y,z | p,q,"],
    [`${G}${LAG}T = append(H, G);`, "e,a,b | f,y,z | ,p,q"],
    [`${G}T = [G(:, 2), G(:, 1)];`, "b,a | y,z | p,q,p,q"],
    [`${G}T = G(1, :) + G(2, :);`, "a,b | - | p,q,p,q"],
    [`${G}T = inv(G + eye(2));`, "y,z | a,b | p,q"],
    [`${G}T = minreal(G(1, 1));`, "a | y | -"],
    [`${G}T = c2d(G, 1);`, "a,b | y,z | p,q"],
    [`${G}T = G.';`, "- | - | -"],
    [`${G}T = G; T.InputName{2} = 'it''s'; T.OutputName(1) = {'w'}; T.StateName = 'x';`, "a,it's | w,z | x(1),x(2)"],
    [`clc\n${G}T = G; T.InputName = ["c", "d"]; set(T, 'outname', ['v '; 'ww']);`, "c,d | v,ww | p,q"],
    ["T = 1/(s + 1); T.InputName = {'flow'};", "flow | - | -"],
    ["import control as ct\nT = ct.ss(-1, 1, 1, 0, inputs='e', outputs=['f'], states=1)", "e | f | -"],
    [
      "import control as ct\nT = ct.tf(1, [1, 1])\nU = T\nU.set_inputs(['e'])\nT.update_names(outputs='f')",
      "e | f | -",
    ],
    ["using RobustAndOptimalControl\nT = named_ss(ss(-1, 1, 1, 0), u = :e, y = [:f], x = :g)", "e | f | g"],
  ])("%j", (text, expected) => expect(names(parse(text, { model: "T" }))).toBe(expected));

  test.each([
    ["clc; A = -1; B = [1 2]; C = 1; inputs = {'a', 'b'}; states = 1;", "a,b | - | -"],
    ['x = %pi;\nG = syslin("c", -1, [1 2], 1);\ninputNames = ["a", "b"];', "a,b | - | -"],
    ['using ControlSystems\nG = tf(1, [1, 2])\noutputNames = ["y"]', "- | y | -"],
    ['{"num": [1], "den": [1, 2], "InputName": "a", "output_labels": ["y"], "states": 1}', "a | y | -"],
    ['{"mass": 1, "stiffness": 2, "stateNames": ["x"]}', "- | - | x,x'"],
    ["Gains\n,heat flow,speed\nlevel,1,2\ntemp,3,4", "heat flow,speed | level,temp | -"],
    ["\tu1\tu2\ny1\t1\t2\ny2\t3\t4", "u1,u2 | y1,y2 | -"],
    ["Static gains\n1 2\n3 4", "- | - | -"],
    [",0,1\n0,1,2\n1,3,4", "- | - | -"],
    [
      "G =\n\n  A = \n        angle\n   angle   -1\n\n  B = \n        flap  u2\n   angle   1  2\n\n  C = \n        angle\n   pitch rate   1\n\n  D = \n        flap  u2\n   pitch rate   0  0\n\nContinuous-time state-space model.",
      "flap, | pitch rate | angle",
    ],
    [
      'G =\n\n  From input "flap" to output...\n          1\n   q:  -----\n       s + 1\n\n   v:  2\n\nContinuous-time transfer function.',
      "flap | q,v | -",
    ],
    ["<TransferFunction>: sys[0]\nInputs (1): ['e']\nOutputs (1): ['y[0]']\n\n  1\n-----\ns + 1", "e | - | -"],
  ])("%j", (text, expected) => expect(names(read(text))).toBe(expected));

  test("stored objects, workspaces and sets of tables have them", () => {
    const data = object("ltipack.ssdata", { ...ssData, Ts: 0, StateName: cells(["θ", ""]) });
    expect(names(read(matFile({ G: object("ss", { Data_: data, InputName_: cells(["flap"]) }) })))).toBe(
      "flap | - | θ,",
    );
    expect(names(read(matFile({ rig: struct({ A, B, C, OutputName: "level" }) })))).toBe("- | level | -");
    const tables = { "A.csv": ",x1,x2\nx1,1,0\nx2,0,2", "B.csv": ",flap\nx1,1\nx2,2", "C.csv": ",x1,x2\nlift,1,1" };
    expect(names(readFiles(Object.entries(tables).map(([name, bytes]) => ({ name, bytes }))))).toBe(
      "flap | lift | x1,x2",
    );
  });

  test.each(["octave.txt", "octave.mat", "numpy.npz"])("named/%s", (name) => {
    const model = readFiles(fixture(`named/${name}`));
    expect([names(model), model.dt]).toEqual(["flap,thrust | pitch rate | θ,q", 0.1]);
  });

  test("names that do not fit, or cannot be read, give a note and no shift", () => {
    for (const model of [
      parse("tf({1, 2}, {1, [1 1]}, 'InputName', {'a', 'b', 'c'})"),
      parse("G = tf(1, [1 1]); G.InputName = mystery(1);"),
      parse({ R: [[1, 2]], inputNames: ["a"] }),
      parse({ R: [[1, 2]], inputNames: [1, 2] }),
    ])
      expect([names(model), model.notes]).toEqual([
        "- | - | -",
        [expect.stringMatching(/names of the inputs are left out/)],
      ]);
    expect(refusal(() => parse(`${G}T = G('y', 'c');`, { model: "T" }))).toMatch(/none of the names a and b/);
  });
});

describe("sample times", () => {
  const lag = { num: [1], den: [1, 2] };
  test.each([
    ["0.10000000000000001", 0.1],
    ["1/64", 1 / 64],
    [new Fraction(1, 8), 0.125],
    [2n, 2],
    [[0.5], 0.5],
    [true, -1],
    [null, undefined],
    [0, undefined],
  ])("%s", (given, dt) => {
    for (const key of ["dt", "Ts"])
      expect(toProblem({ ...lag, [key]: given })).toEqual({ ...toProblem(lag), ...(dt && { dt, discrete: true }) });
  });

  test.each(["fast", Number.NaN, [1, 2], {}, { re: 1, im: 1 }])("%j is refused", (dt) =>
    expect(refusal(() => toProblem({ ...lag, dt }))).toMatch(/^model \| dt: expected a sample time/),
  );

  test("in JSON, among several files and beside displayed matrices", () => {
    expect(read('{"Ts": 0.10000000000000001, "plant": {"num": [1], "den": [1, 2]}}').dt).toBe(0.1);
    expect(refusal(() => read('{"num": [1], "den": [1, 2], "dt": 1, "Ts": 2}'))).toMatch(/^ambiguous .*dt and Ts/);
    expect(
      readFiles([
        { name: "a.json", bytes: '{"A": [[1]], "B": [[1]], "dt": "1/4"}' },
        { name: "C.csv", bytes: "1" },
      ]).dt,
    ).toBe(0.25);
    expect(parse("A =\n\n   1   0\n   0   2\n\nB =\n\n   1\n   1\n\nC =\n\n   1   1\n\nTs = 0.1000").dt).toBe(0.1);
    expect(refusal(() => parse("rig.num = 1; rig.den = [1 2]; rig.Ts = mystery(1);"))).toMatch(/mystery/);
  });

  test("in an archive of NumPy, as a number, True or None", () => {
    const number = (x: number): Uint8Array => npy("<f8", new Uint8Array(Float64Array.of(x).buffer));
    const withTime = (dt: Uint8Array) => read(zipSync({ "num.npy": number(1), "den.npy": number(2), "dt.npy": dt }));
    expect(withTime(number(0.25)).dt).toBe(0.25);
    expect(withTime(npy("|b1", Uint8Array.of(1))).dt).toBe(-1);
    expect(withTime(npy("|O", Buffer.from("b\x89]\x94Nat\x94b.", "latin1"))).dt).toBeUndefined();
    expect(refusal(() => withTime(number(Number.NaN)))).toMatch(/^not-finite .*dt/);
  });
});

test("a model survives structuredClone", () => {
  const model = {
    A: new Matrix(A),
    B: new Matrix(B),
    C: new Matrix(0, 2),
    E: [
      [new Fraction(1, 3), 0],
      [0, 1],
    ],
  };
  expect(show(structuredClone(model))).toBe(show(model));
  expect(refusal(() => toProblem({ R: { data: [[1]], rows: 2, columns: 1 } }))).toMatch(/^shape \| R: /);
});
