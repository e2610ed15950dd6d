import { describe, expect, test } from "vitest";
import { parse } from "../../src/input/parse.js";
import { toProblem } from "../support/problems.js";
import { show } from "./support.js";

const SISO = "A[0, 1; -2, -3] B[0; 1] C[1, 0] D[0]";
const ABC = "A = [0 1; -2 -3]; B = [0; 1]; C = [1 0];";

/** Each value, then its spellings. */
const SPELLINGS: Record<string, [string, ...string[]][]> = {
  expressions: [
    [
      "1/(5 2 1)",
      "1/(s^2+2*s+5)",
      "1/(s**2 + 2s + 5)",
      "1/(s² + 2 s + 5)",
      "(x^2+2x+5)^-1",
      "1/(λ^{2}+2⋅λ+5).",
      "1/(𝑠²+2𝑠+5)",
    ],
    [
      "1/(5 2 1)",
      "1/((p+1-2i)(p+1+2j))",
      "1/((omega+1-2im)*(omega+1+2*I))",
      "1/(s^2 +\n 2*s + 5)",
      "1/(s^2 + \\\n2*s + 5)",
    ],
    [
      "(0 1)/(-0.5 1)",
      "1/(1-0.5z^-1)",
      "1/(1 − 0.5 z⁻¹)",
      "filt(1, [1 -0.5])",
      "tf(1, [1 -0.5], 0.1, 'Variable', 'z^-1')",
    ],
    ["(0 0 -1)", "-s^2", "-s²", "s*-s", "(-s)(s)"],
    ["2/(0 1)", "s^-1*2", "2./s", "s\\2"],
    ["(0 0 1 1)", "s^2(s+1)", "s s (s+1)", "s^3 + ...\n s^2"],
    ["(1 2)", "2 s + 1", "G(s) = 2s + 1", "G := 1 + s*2;"],
    ["(0 0.5)", "s/2", "1/2*s", "(1//2)s", "1//2*s", "Rational(1, 2)*s", "sqrt(0.25)*s", "5e−1 s", "5×10⁻¹ s"],
    ["0.3", "0.1+0.2", "3/10", "0.1*3"],
    ["1/3", "1/3"],
    ["1/(0 1 1)", "1/(S(S+1))", "S(1)/(s(s+1))"],
    ["512", "2**3**2"],
    ["1000000", "1_000_000"],
    ["2-3i", "2-3i", "complex(2, -3)", "2 - sqrt(-9)"],
    ["1e-20", "1e-20", "10^-20"],
    ["3/(1 1)", "1/(s+1) + 2/(s+1)"],
    ["(3 1)/(2 3 1)", "1/(s+1) + 1/((s+1)*(s+2))"],
    ["1/(2 1)", "1/(s+1) - 1/(s^2+3s+2)", "(s+1)/(s+2) * 1/(s+1)", "feedback(tf(1, [1 1]), 1)"],
    ["(1 1)/(1 1)", "(s+1)/(s+1)"],
  ],
  matrices: [
    [
      "1, -2; 3, 4",
      "[1 -2; 3 4]",
      "[1, -2\n3, 4]",
      "[1,-2,\n3,4]",
      "[[1, -2], [3, 4]]",
      "[[1, -2],\n [3, 4],\n]",
      "[[ 1. -2.]\n [ 3.  4.]]",
    ],
    [
      "1, -2; 3, 4",
      "[[1 -2]; [3 4]]",
      "[[1; 3] [-2; 4]]",
      "[1 3; -2 4]'",
      "[1 3; -2 4].'",
      "[1 3; -2 4]’",
      "[1 3; -2 4]ᵀ",
      "[1 3; -2 4]^T",
    ],
    [
      "1, -2; 3, 4",
      "{{1, -2}, {3, 4}}",
      "Matrix(2, 2, [1, -2, 3, 4])",
      "array([[1, 3], [-2, 4]], dtype=np.float64).T",
      "[1 -2 % first\n 3 4 # last\n]",
    ],
    [
      "1, -2; 3, 4",
      "1 -2\n3 4",
      "1, -2; 3, 4",
      "1 -2; 3 4",
      "1,-2;\n3,4;",
      "1\t-2\n3\t4",
      "1;-2\n3;4",
      "| 1 | -2 |\n| 3 | 4 |",
      "G =\n\n  1  -2\n  3   4\n",
    ],
    [
      "1, -2; 3, 4",
      "G = zeros(2); G(1,1) = 1; G(1,2) = -2; G(2,1) = 3; G(2,2) = G(2,1) + 1;",
      "[1 0; 3 1]*[1 -2; 0 10]",
      "eye(2) + [0 -2; 3 3]",
    ],
    [
      "1, -2; 3, 4",
      "import numpy as np\nr = [1, -2]\nt = [3, 4]\nG = np.array([r, t])",
      "np.vstack(([1, -2], [3, 4]))",
      "inv([0.4 0.2; -0.3 0.1])",
    ],
    ["1, 2, 3; 4, 5, 6", "[[1. 2.\n  3.]\n [4. 5.\n  6.]]", "[1 2 ... more\n 3; 4 5 6]", "[[1, 2,\n 3], [4, 5,\n 6]]"],
    ["1+2i, 7/2-1i", "[[1. +2.j 3.5-1.j]]", "[1-2i; 3.5+1i]'"],
    ["-1", "[1 - 2]", "[1-2]"],
    ["(0 1), (1 1)", "[s (s+1)]", "[s, s + 1]", '["s", "s+1"]', "[s s+1]"],
    ["1; (0 1)", "Matrix([1, s])", "[1 s]'", "1\ns", "1; s", "[[1], [s]]"],
    ["1/(0 1), 2/(0 1)", "[1 2]/s", "1/s [1 2]", "1/s[1 2]", "1/s * [1, 2]", "[1 2]./[s s]", "1/s 2/s"],
    [
      "1, 0, (0 1); 0, 1, 2",
      "X = [s; 2]; G = [eye(2) X]",
      "X = [s; 2]\nG = [eye(2), X]",
      "np.block([[np.eye(2), np.array([[s], [2]])]])",
    ],
    ["(0 1), 0; 0, 2", "diag([s 2])", "blkdiag(s, 2)", "diag(s, 2)", "np.diag([s, 2])"],
    ["0, 1; 0, 0", "np.diag([1], 1)", "[1 0.5; 0 1]^2 - eye(2)"],
    ["0×0", "[]"],
    ["1×0", "[[]]"],
    ["0×3", "zeros(0, 3)"],
  ],
  "transfer functions": [
    [
      "(2 2)/(6 5 1)",
      "tf([2 2], [1 5 6])",
      "tf(2*[1 1], conv([1 2], [1 3]))",
      "zpk(-1, [-2 -3], 2)",
      "num = [2 2]; den = poly([-2 -3]);",
    ],
    [
      "(2 2)/(6 5 1)",
      "NUM = [0 2 2]\nDEN = [1 5 6]",
      "from scipy import signal\nG = signal.TransferFunction([2, 2], [1, 5, 6])",
      "N = 2s + 2; D = s^2 + 5s + 6",
    ],
    [
      "1/(1 1), 2/(0 1)",
      "zpk({[], []}, {-1, 0}, [1 2])",
      "[tf(1, [1 1]), tf(2, [1 0])]",
      "G(1,1) = tf(1, [1 1]); G(1,2) = tf(2, [1 0]);",
    ],
    [
      "1/(1 1), 2/(0 1)",
      "num{1,1} = 1; num{1,2} = 2; den = {[1 1], [1 0]}; G = tf(num, den)",
      "N = [[[1], [2]]]; D = [[[1, 1], [0, 1]]]",
    ],
    ["1/(1 1); (0 1)/(1 1)", "num = [0 1; 1 0]; den = [1 1];", "tf({1; [1 0]}, [1 1])"],
    ["1/(2 3 1)", `${ABC} G = C*inv(s*eye(2) - A)*B`, `${ABC} G = C/(s*eye(2) - A)*B`],
  ],
  systems: [
    [
      SISO,
      ABC,
      `${ABC} D = 0;`,
      `${ABC} G = 1*ss(A, B, C, 0)`,
      `${ABC} sys = ss(A, B, C, 0, 0.1); z = tzero(sys)\nstep(sys), grid on`,
      `${ABC} dss(A, B, C, [], [])`,
    ],
    [
      SISO,
      "a = [0 1; -2 -3]; b = [0 1]'; c = [1 0]; d = 0",
      "A = [[0, 1], [-2, -3]]\nB = [0, 1]\nC = [1, 0]",
      `${ABC} R = 1; Q = C'*C;`,
    ],
    [
      SISO,
      "m = 1; c = 3; k = 2; d = 1; E = 1;\nA = [0 d; -k/m -c*E]; B = [0; 1/m]; C = [1 0];",
      `${ABC} G = tf(ss(A, B, C, 0)); G.InputName = 'u';`,
    ],
    [
      SISO,
      "A =\n\n  0  1\n -2 -3\n\nB =\n\n 0\n 1\n\nC =\n\n 1.0e-03 *\n\n 1000 0\n",
      "sys.A = [0 1; -2 -3]; sys.B = [0; 1]; sys.C = [1 0]",
    ],
    [
      `${SISO} E[2, 0; 0, 2]`,
      `${ABC} E = 2*eye(2);`,
      `${ABC} dss(A, B, C, 0, 2*eye(2))`,
      `${ABC} E = 2*eye(2); dss(A, E, B, C, 0)`,
    ],
    ["M[1, 2] N[0, 1]", "M = [1 2]; N = [0 1];", "m = [1 2]; n = [0 1];"],
  ],
  scripts: [
    [
      "2/(1 1)",
      "clear all; close all; clc\nformat long\npkg load control\nsyms s\nk = 2;\nG = k/(s+1)\ndisp('it''s done')",
      "%{\nG = 1\n%}\n#= H = 2 =#\n// gain\nG = 2/(s+1); % [1 2",
      '"""A lag."""\nimport sympy as sym\ns, t = sym.symbols("s t")\nk, T = 2, 1\nG = sym.Matrix([[k/(T*s + 1)]])\nprint(G)',
      'using ControlSystems\nconst k = 2\ns = tf("s")\nP = k/(s + 1)\n@show P',
      "function G = lag()\n  t = 0:0.1:5;\n  G = tf(2, [1 1], 'InputDelay', 0);\nend",
      "G1 = 2/(s+1); G2 = 1/s;\nG1",
      "spare = 1/s; G = 2/(s+1)",
      "k = 1; k += 1; g(s) = 1/(s+1); G(s) = k g(s)",
      'name = "the “big” tank"\n>> G = 2/(s+1)',
      "```matlab\nG = 2/(s+1)\n```",
      "% a lag\nsyms s\n2/(s+1) % slow",
      "syms s; 2/(s+1)",
      "X = ones(2, 3); [p, m] = size(X); G = size(X, 1)/(s + m - p)",
      "G = Float64[2]/(s+1)",
      "using Polynomials\nλ = Polynomial([0, 1], :λ)\nR = 2/(λ + 1)",
      "s = ct.TransferFunction.s\nG = 2/(s + 1)",
      "i = 2; G = i/(s+1)",
    ],
  ],
};

describe.each(Object.entries(SPELLINGS))("%s", (_, groups) => {
  const pairs = groups.flatMap(([value, ...texts]) => texts.map((text) => [text, value]));
  test.each(pairs)("%j", (text, value) => expect(show(parse(text))).toBe(value));
});

describe("how the data was written", () => {
  test.each([
    ["1/(s+0.125)", false, 3],
    ["1/4 + s", false, 0],
    ["0.1234567*0.7654321*s", false, 7],
    ["123456789012345670000*s", false, 0],
    ["1.500000000000000000e+00", false, 2],
    ["0.123456789012", false, 12],
    ["0.1234567890123", true, 13],
    ["0.3333333333333333/3 + s", true, 16],
    ["2.0163803998106024e8", true, 17],
    ["1/(s+pi)", true, 16],
    ["sqrt(2)*s", true, 17],
    ["sqrt(4)*s", false, 0],
  ])("%s", (text, rounded, digits) => {
    expect(toProblem(text)).toMatchObject({ rounded, digits });
    expect(toProblem(parse(text))).toMatchObject({ rounded, digits });
  });

  test("the model is plain data", () => {
    expect(parse("[1/(s+1), 0]")).toEqual({ N: [[[1], [0]]], D: [[[1, 1], [1]]] });
    expect(parse("[1 2.5]")).toEqual({ R: [[1, 2.5]] });
    expect(parse(ABC)).toEqual({
      A: [
        [0, 1],
        [-2, -3],
      ],
      B: [[0], [1]],
      C: [[1, 0]],
      name: "A, B, C",
    });
  });
});

test("a sum of many modes keeps the degree of its distinct poles", () => {
  const terms = Array.from({ length: 60 }, (_, k) => `${k + 1}/(s^2 + 0.1*s + ${(k % 30) + 1}.25)`);
  const problem = toProblem(terms.join(" + "));
  expect(problem.kind === "entries" && problem.denominators[0].length).toBe(61);
});
