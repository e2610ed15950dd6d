import { describe, expect, test } from "vitest";
import { listModels, parse, read, readFiles } from "../../src/index.js";
import { toProblem } from "../support/problems.js";
import { matFile, struct } from "./mat-writer.js";
import { fixture, refusal, show } from "./support.js";

const described = (model: unknown): string => `${toProblem(model).form} ${show(model)}`;
const [mass, damping, stiffness] = [
  [
    [2, 0],
    [0, 1],
  ],
  [
    [1, 0],
    [0, 0],
  ],
  [
    [6, -2],
    [-2, 4],
  ],
];
const UNDAMPED = described({ mass, stiffness });
const DAMPED = described({ mass, damping, stiffness });
const DRIVEN = described({ mass, damping, stiffness, B: [[1], [0]], Cp: [[0, 1]] });
const QUADRATIC = "polynomial (6 1 2), -2; -2, (4 0 1)";
const PAIR = "pair A[-1, 1; 0, 2] B[1; 0] C[0×2] D[0×1]";
const [MK, MCK] = ["M = [2 0; 0 1]; K = [6 -2; -2 4];\n", "M = [2 0; 0 1]; C = [1 0; 0 0]; K = [6 -2; -2 4];\n"];
const NUMPY =
  "import numpy as np\nimport scipy.linalg as la\nM = np.diag([2., 1])\nK = np.array([[6., -2], [-2, 4]])\n";

describe("objects", () => {
  test.each([
    [{ coefficients: [stiffness, damping, mass] }, QUADRATIC],
    [{ coefficients: [1, "1/2", 0] }, "polynomial (1 0.5)"],
    [
      { mass: 2, damping: { re: 0, im: 1 }, stiffness: 3 },
      "structure A[0, 1; -3, 0-1i] B[2×0] C[0×2] D[0×0] E[1, 0; 0, 2]",
    ],
    [
      { mass, stiffness, B: [1, 0], Cv: [0, 5], D: 7 },
      "structure A[0, 0, 1, 0; 0, 0, 0, 1; -6, 2, 0, 0; 2, -4, 0, 0] B[0; 0; 1; 0] C[0, 0, 0, 5] D[7] E[1, 0, 0, 0; 0, 1, 0, 0; 0, 0, 2, 0; 0, 0, 0, 1]",
    ],
    [{ A: [[1]], C: [[2]], E: [[3]] }, "pair A[1] B[1×0] C[2] D[1×0] E[3]"],
    [{ A: [[1]] }, "dynamics A[1] B[1×0] C[0×1] D[0×0]"],
    [{ A: [[1]], form: "eigenproblem" }, "eigenproblem A[1] B[1×0] C[0×1] D[0×0]"],
  ])("%j", (model, shown) => {
    expect(described(model)).toBe(shown);
    expect(described(read(JSON.stringify(model), "model.json"))).toBe(shown);
  });

  test("they tell their grade and their degrees of freedom, and take values that are set", () => {
    expect(toProblem({ coefficients: [1, 2, 0] }).grade).toBe(2);
    expect(toProblem({ mass, stiffness }).degreesOfFreedom).toBe(2);
    expect(
      described(
        parse(
          {
            mass,
            stiffness: [
              ["3*k", -2],
              [-2, 4],
            ],
          },
          { set: { k: 2 } },
        ),
      ),
    ).toBe(UNDAMPED);
  });

  test.each([
    [{ coefficients: [] }, /^model \| coefficients: .*empty/],
    [{ coefficients: [mass, [[1, 2]]] }, /^shape \| coefficients\[1\]: .*1×2.*2×2/],
    [{ coefficients: [[[Number.NaN]]] }, /^not-finite \| coefficients\[0\]\[0\]\[0\]/],
    [{ mass: [[1, 2]], stiffness }, /^shape \| mass: .*square/],
    [{ mass, stiffness: [] }, /^shape \| stiffness: /],
    [{ mass, stiffness, damping: 0.1 }, /^shape \| damping: .*1×1.*2×2/],
    [{ mass, stiffness, B: [[1]] }, /^shape \| B: /],
    [{ mass, stiffness, C: damping }, /^model \| C: .*does not belong/],
    [{ mass, damping }, /^model .*stiffness is missing/],
    [{ A: mass, B: [[1]] }, /^shape \| B: /],
    [{ A: mass, form: "pair" }, /^model \| form: /],
  ])("refuses %j", (model, cause) => expect(refusal(() => toProblem(model))).toMatch(cause));
});

describe("scripts", () => {
  test.each([
    [`${MK}w2 = eig(K, M)`, UNDAMPED],
    [`${MCK}[V, D] = eig(K, M);`, UNDAMPED],
    [`${MK}eig(M\\K)`, UNDAMPED],
    [`clc\n${MK}w = eigs(K, M, 1, 'sm');`, UNDAMPED],
    [`${NUMPY}w2 = la.eigh(K, M, eigvals_only=True)`, UNDAMPED],
    [`${NUMPY}from scipy.sparse.linalg import eigsh\nw2, V = eigsh(K, 1, M=M)`, UNDAMPED],
    ["using LinearAlgebra\nM = [2 0; 0 1]; K = [6 -2; -2 4]\nF = eigen(K, M)", UNDAMPED],
    [`x = %pi;\n${MK}[a, b] = spec(K, M)`, UNDAMPED],
    [MCK, DAMPED],
    [`${MK}D = [1 0; 0 0]; B = [1; 0]; C = [0 1];`, DRIVEN],
    [`${MCK}sys = mechss(M, C, K, [1; 0], [0 1]);`, DRIVEN],
    [`${MCK}e = polyeig(K, C, M)`, QUADRATIC],
    ["A = [6 -2; -2 4]; B = [1 0; 0 0]; C = [2 0; 0 1]; polyeig(A, B, C)", QUADRATIC],
    [`using NonlinearEigenproblems\n${MCK}l, V = polyeig(PEP([K, C, M]))`, QUADRATIC],
    ["W = [1 2; 0 3]; eig(W)", "eigenproblem A[1, 2; 0, 3] B[2×0] C[0×2] D[0×0]"],
    ["X = [1 2; 0 3]; Y = eye(2); eig(X, Y)", "eigenproblem M[1, 2; 0, 3] N[1, 0; 0, 1]"],
    ["A = [1 2; 0 3];", "dynamics A[1, 2; 0, 3] B[2×0] C[0×2] D[0×0]"],
    ["A = [-1 1; 0 2]; B = [1; 0]; rank(ctrb(A, B))", PAIR],
    ["A = [-1 1; 0 2]; B = [1; 0]; eig(A), rank([B A*B])", PAIR],
    ["clc; A = [-1 1; 0 2]; B = [1; 0]; R = 1; K = lqr(A, B, eye(2), R);", PAIR],
    ["import control\nF = [[-1, 1], [0, 2]]\nW = control.ctrb(F, [1, 0])", PAIR],
    ["F = [-1 1; 0 2]; Wo = obsv(F, [1 0]);", "pair A[-1, 1; 0, 2] B[2×0] C[1, 0] D[1×0]"],
    ["A = [1 2; 3 4]; B = [1; 0]; G = A*B", "undefined 1; 3"],
  ])("%j", (text, shown) => {
    const model = parse(text);
    expect(described(model)).toBe(shown);
    expect(described(parse(text, { model: model.name }))).toBe(shown);
    for (const { name } of listModels(text)) expect(parse(text, { model: name }).name).toBe(name);
  });

  test("a connection of a structure is a system", () => {
    expect(described(parse(`${MCK}G = 2*mechss(M, C, K, [1; 0], [0 1]);`))).toMatch(/^undefined A.* C\[0, 2, 0, 0\]/);
  });

  test.each([
    [`${MK}eig(K, M)`, ["eigenproblem"]],
    [MCK, ["eigenproblem"]],
    ["A = eye(2); B = 2*A; C = 3*A; polyeig(A, B, C)", [undefined]],
    ["M = [2 0; 0 1]; K = [6 1; 0 4];", ["structure", "eigenproblem"]],
    ["A = [2 0; 0 1]; B = [6 1; 0 4];", ["pair", "eigenproblem"]],
  ])("%j offers the other readings", (text, forms) => {
    const said = forms.length > 1 ? refusal(() => parse(text)) : parse(text).notes.join();
    const offered = [...said.matchAll(/--model "(.*?)"/g)].map(([, model]) => toProblem(parse(text, { model })).form);
    expect(offered).toEqual(forms);
  });

  test.each([
    [`${MK}C = mystery(M);`, /mystery/],
    [`${MCK}D = eye(2);`, /^ambiguous .*C and D/],
    [`${MK}polyeig(K, 1, M)`, /^shape .*coefficients\[1\]/],
    [`${NUMPY}K[0, 1] = 0\nw = la.eigh(K, M)`, /^ambiguous .*triangle/],
  ])("refuses %j", (text, cause) => expect(refusal(() => parse(text))).toMatch(cause));
});

describe("files", () => {
  const table = (rows: number[][]): string => rows.join("\n");
  test("a workspace, a structure in one, JSON and a set of files", () => {
    expect(toProblem(readFiles(fixture("named/pair.mat"))).form).toBe("pair");
    const parts = { M: mass, C: damping, K: stiffness };
    expect(described(read(matFile(parts)))).toBe(DAMPED);
    expect(described(read(matFile({ beam: struct({ mass, damping, stiffness }) })))).toBe(DAMPED);
    expect(described(read(JSON.stringify(parts)))).toBe(DAMPED);
    expect(described(read(matFile(parts), "a.mat", { model: "polyeig(K, C, M)" }))).toBe(QUADRATIC);
    const files = {
      "beam_M.csv": mass,
      "beam_D.csv": damping,
      "beam_K.csv": stiffness,
      "beam_B.csv": [[1], [0]],
      "beam_C.csv": [[0, 1]],
    };
    expect(described(readFiles(Object.entries(files).map(([name, rows]) => ({ name, bytes: table(rows) }))))).toBe(
      DRIVEN,
    );
  });
});
