// What a reader could pass over without a word: it is used, refused or mentioned.
import { describe, expect, test } from "vitest";
import { analyzeFamily, formatModel, parse, read, readFiles } from "../../src/index.js";
import { refusal, show } from "./support.js";

describe("tables", () => {
  test.each([
    ["u1,u2,u3\n1,2,\n3,4,", /line 1.*column "u3" is empty/],
    ["u1;u2;u3\n;1;2\n;3;4", /column "u1" is empty/],
    [",u1,u2,u3\ny1,1,2,\ny2,3,4,", /column "u3" is empty/],
    ["Input one,Input two,Input three\n1,2,\n3,4,", /column "Input three" is empty/],
    ["| u1 | u2 | u3 |\n|--|--|--|\n| 1 | 2 | |\n| 3 | 4 | |", /column "u3" is empty/],
    ["u1\tu2\tu3\n1\t\t2\n3\t\t4", /more headings than columns/],
    ["name,u1,u2\ny1,,\ny2,1,2\ny3,3,4", /line 2.*row "y1" is empty/],
    [",1,2\n3,4,5\n,6,7", /^shape .*line 2/],
    ["u1,Total,notes\n1,2,ok\n3,4,fine", /"Total" is ambiguous/],
  ])("refuses %j", (text, cause) => expect(refusal(() => read(text, "a.csv"))).toMatch(cause));

  test.each([
    "u1,u2,Notes\n1,2,\n3,4,",
    "u1,u2,source\n1,2,\n3,4,measured",
    "Gains of the rig, second run, in volts\n1,2\n3,4",
    "u1,u2,\n1,2,\n3,4,",
  ])("reads %j", (text) => expect(show(read(text, "a.csv"))).toBe("1, 2; 3, 4"));
});

describe("a sample time that only stands beside the matrices", () => {
  const block = (name, value) => `# name: ${name}\n# type: scalar\n${value}\n\n\n`;
  test.each([
    ["a script", "clc; A = 0.5; B = 1; C = 1; Ts = 0.1;"],
    ["a saved workspace", block("A", 0.5) + block("B", 1) + block("C", 1) + block("Ts", 0.1)],
  ])("is mentioned in %s", (_, text) => {
    const { dt, notes } = read(text);
    expect([dt, notes]).toEqual([undefined, [expect.stringMatching(/^Ts is not taken .*--discrete/)]]);
  });

  test.each(["A = -1; B = 1; C = 1; Ts = 0;", "Ts = 0.1; G = c2d(ss(-1, 1, 1, 0), Ts);"])("is not in %j", (text) =>
    expect(parse(text).notes).toBeUndefined(),
  );
});

describe("names in the text entries of JSON and objects", () => {
  const LAG = { R: [["k/(z + 1)"]], name: "lag", Ts: 0.5 };

  test("take the values that are set", () => {
    const json = JSON.stringify(LAG);
    for (const model of [
      parse(LAG, { set: { k: 3 } }),
      parse(json, { set: { k: 3 } }),
      read(json, "a", { set: { k: 3 } }),
    ])
      expect([show(model), model.name, model.dt]).toEqual(["3/(1 1)", "lag", 0.5]);
    expect(show(parse({ A: [["-k"]], B: [[1]], C: [["k/2"]] }, { set: { k: 3 } }))).toBe("A[-3] B[1] C[1.5] D[0]");
    expect(show(parse({ num: ["k", 1], den: [1, 2] }, { set: { k: 3 } }))).toBe("(1 3)/(2 1)");
    expect(parse(LAG, { set: { k: "pi" } }).rounded).toBe(true);
  });

  test("take them in one of several files", () => {
    const files = [
      { name: "a.json", bytes: '{"A": [["-k"]], "B": [[1]]}' },
      { name: "C.csv", bytes: "2" },
    ];
    expect(show(readFiles(files, { set: { k: 3 } }))).toBe("A[-3] B[1] C[2] D[0]");
  });

  test("can be parameters", () => {
    const { exceptions, polePolynomial } = analyzeFamily('{"R": [["(p + 2)/(p + k)"]]}', { parameters: ["k"] });
    expect([exceptions.map(({ polynomial }) => polynomial), polePolynomial]).toEqual([["k - 2"], "p + k"]);
  });

  test("are asked for, and a misspelt one is refused", () => {
    expect(refusal(() => read('{"R": [["1/(s + k)"]]}'))).toMatch(/R\[0\]\[0\].*--set k=VALUE/);
    expect(refusal(() => parse(LAG, { set: { k: 1, K: 2 } }))).toMatch(/^option .*name K/);
  });
});

describe("a loop that counts with a name that is set", () => {
  test("leaves it that value afterwards", () => {
    const model = parse("for k = 1:3, x = k; end\nG = tf(k, [1 1]);", { set: { k: 7 } });
    expect([show(model), model.notes]).toEqual(["7/(1 1)", undefined]);
  });

  test.each(["for k = [1 2], G = tf(k, [1 1]); end", "import control\nG = [control.tf(k, [1, 1]) for k in (1, 2)][1]"])(
    "is mentioned where it builds the model: %j",
    (text) => {
      const model = parse(text, { set: { k: 7 } });
      expect([show(model), model.notes]).toEqual(["2/(1 1)", [expect.stringMatching(/counts with k/)]]);
    },
  );
});

test.each([
  ["sys", 2],
  ["k_p2", 2],
  ["alpha", -2],
  ["K", 1e-7],
])("the LaTeX of a gain %s = %d is known as LaTeX", (name, gain) => {
  const model = parse(formatModel({ A: [], B: [], C: [], D: [[gain]], name }, { language: "latex" }));
  expect([model.R, model.name]).toEqual([[[gain]], name]);
});

test.each([
  ["G = [s + 1i, 1];\nG'", /^ambiguous .*' is ambiguous/],
  ["k = 1; load x\nG = tf(k, [1 1])", /load is not run/],
  ["clc; R = max([1 2i])", /line 1.*real number/],
])("%j is refused for its cause", (text, cause) => expect(refusal(() => parse(text))).toMatch(cause));

describe("a line that only examines a model is passed over", () => {
  test.each(["tzero(G)", "pole(G)\nzero(G)", "dcgain(G)", "eig(G)", "size(G)", "-real(pole(G))", "evalfr(G, 2i)"])(
    "%j",
    (line) => expect(show(parse(`G = tf(1, [1 1]);\n${line}`))).toBe("1/(1 1)"),
  );

  test.each([
    ["A = [0 1; 0 0]; B = [0; 1]; C = [1 0];\neig(A)\nrank(ctrb(A, B))", "A[0, 1; 0, 0] B[0; 1] C[1, 0] D[0]"],
    ["tzero(tf(1, [1 1]))", "1/(1 1)"],
    ["G = [s 1; 0 s];\ndet(G)", "(0 1), 1; 0, (0 1)"],
    ["clc; G = [s 1; 0 s];\nd = det(G)", "(0 1), 1; 0, (0 1)"],
    ["G = [s 1; 0 s];\nd = det(G);\nd", "(0 0 1)"],
    ["det([s 1; 0 s])", "(0 0 1)"],
    ["X = [1 2; 2 4];\nrank(X)\nv = svd(X)", "1, 2; 2, 4"],
    ["G = tf(1, [1 1]);\ntf2ss(G)", "1/(1 1)"],
    ["clc; tzero(tf(1, [1 1]))", "1/(1 1)"],
    ["X = [1 0; 0 2];\ninv(X)", "1, 0; 0, 0.5"],
  ])("%j is %s", (text, shown) => expect(show(parse(text))).toBe(shown));
});
