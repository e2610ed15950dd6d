import { gzipSync, zipSync, zlibSync } from "fflate";
import { describe, expect, test } from "vitest";
import { read, readFiles } from "../../src/input/read.js";
import { toProblem } from "../support/problems.js";
import { fixture, fixtureNames, refusal, SYSTEM, show, TRANSFER } from "./support.js";

const utf8 = (text: string): Buffer => Buffer.from(text);
const files = (texts: Record<string, string>): string =>
  show(readFiles(Object.entries(texts).map(([name, text]) => ({ name, bytes: utf8(text) }))));

describe("saved models", () => {
  const expected = (name: string): string => {
    if (name.endsWith("sympy.py")) return TRANSFER.replace("-0.5/(1 1)", "-1/(2 2)");
    if (name.endsWith("descriptor.m")) {
      return "A[0, 2, 0; -4, -6, 1; 0, 0, -8] B[0, 0; 2, 0; 0, 5] C[1, 0, 0; 0, 1, 1] D[0, 0; 0, 1] E[2, 0, 0; 0, 2, 0; 0, 0, 2]";
    }
    if (name.includes("pencil")) return "M[1+2i, 0.1; 0, 0-3i] N[1, 0; 0, 0+1i]";
    return name.includes("system") ? SYSTEM : TRANSFER;
  };
  const names = ["system", "transfer", "saved"].flatMap(fixtureNames).filter((name) => !/refused|single/.test(name));

  test.each(names)("%s", (name) => {
    const model = readFiles(fixture(name));
    expect(show(model)).toBe(expected(name));
    expect(toProblem(model).rounded).toBe(false);
  });

  test.each(names.filter((name) => fixture(name).length === 1))("%s without its name", (name) => {
    expect(show(read(Uint8Array.from(fixture(name)[0].bytes).buffer))).toBe(expected(name));
  });

  test("single precision counts as rounded", () => {
    expect(readFiles(fixture("saved/single.npy"))).toEqual({ R: [[0.1, 0.33333334]], rounded: true });
  });
});

describe("encodings", () => {
  const text = "% café\n[1/(s² + 2·s),\u00a0–1\n 2, 3]\n";
  const wide = Buffer.from(text, "utf16le");
  test.each([
    ["UTF-8 with a mark", utf8(`\ufeff${text}`)],
    ["CRLF", utf8(text.replaceAll("\n", "\r\n"))],
    ["CR", utf8(text.replaceAll("\n", "\r"))],
    ["UTF-16LE", wide],
    ["UTF-16BE with a mark", Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
    ["UTF-32", new Uint8Array(Uint32Array.from(`\ufeff${text}`, (c) => c.charCodeAt(0)).buffer)],
    ["Windows-1252", Buffer.from(text.replace("–", "\x96"), "latin1")],
    ["gzip", gzipSync(utf8(text))],
  ])("%s", (_, bytes) => expect(show(read(bytes))).toBe("1/(0 2 1), -1; 2, 3"));
});

test("a Python file may declare a double-byte encoding", () => {
  expect(show(read(Buffer.from('# coding: cp932\nname = "\x95\x5c" # table\nG = 1/s', "latin1")))).toBe("1/(0 1)");
});

describe("tables", () => {
  test.each([
    "u1,u2\n0.5,-2\n3,4",
    "Plant model, exported 2024-01-02\n\nflow (l/s),heat [W]\n0.5,-2\n,\n3,4\n",
    ",u1,u2\ny1,0.5,-2\ny2,3,4",
    "y1,0.5,-2\ny2,3,4",
    ",0,1\n0,0.5,-2\n1,3,4",
    "\t0\t1\n0\t0.5\t-2\n1\t3\t4",
    ",,,\n,0.5,-2,\n,3,4,",
    "0.5,-2,checked\n3,4,",
    "sep=;\n0,5;-2\n3;4",
    "0,500;-2,000\n3,000;4,000",
    '"0,5","-2"\n"3","4"',
    "0,5\t-2\n3\t4",
    "0,5 -2,0\n3,0 4,0",
    "# made by savetxt\n 5.000000000000000000e-01 -2.0\n 3 4",
    "x y\n0.5 -2\n3 4",
    "=1/2,−2\n+3,4.",
  ])("%j", (text) => {
    expect(show(read(text, "gains.csv"))).toBe("0.5, -2; 3, 4");
    if (!text.startsWith("=")) expect(show(read(text))).toBe("0.5, -2; 3, 4");
  });

  test("a space between tabs that may group thousands is mentioned", () => {
    expect(read("3\t1 200.5\n4\t2 300").notes).toEqual([expect.stringMatching(/line 1, column 3 .*thousands/)]);
    expect(read("3\t1 20\n4\t2 30").notes).toBeUndefined();
  });

  test("the variable is no label", () => {
    expect(show(read("s,s\n1,2", "a.csv"))).toBe("(0 1), (0 1); 1, 2");
    expect(show(read("w,1\nw,w+1", "a.csv"))).toBe("(0 1), 1; (0 1), (1 1)");
  });

  test("the name tells a row of a CSV file from MATLAB's rows", () => {
    expect(show(read("0,5;1,5", "C.csv"))).toBe("0.5, 1.5");
    expect(show(read("0,5;1,5", "C.m"))).toBe("0, 5; 1, 5");
  });

  test("a printed double is that double, and other long decimals are exact", () => {
    expect(read("1.000000000000000056e-01,0.10000000000000001")).toEqual({ R: [[0.1, 0.1]] });
    expect(show(read("1.00000000000000000001,0"))).toBe("100000000000000000001/100000000000000000000, 0");
  });

  test.each([
    ["1,,3\n4,5,6", /^syntax .*line 1, column 3: a value is missing/],
    ["1,2\n#N/A,4", /^syntax .*line 2.*missing/],
    ["1,2\n3,oops", /^syntax .*line 2.*oops/],
    ["1,oops\n3,4", /^shape .*line 2/],
    ['"1,234",2\n3,4', /^ambiguous .*1,234/],
    ["1.234;2,5\n3;4", /^ambiguous .*1\.234/],
    ["2024-01-02,1\n3,4", /^ambiguous .*date/],
    ["1,(3.25)\n3,4", /^ambiguous .*line 1, column 3.*negative/],
    ["1,3.25-\n3,4", /^ambiguous .*negative/],
    ["1 2\n3 (4)", /^ambiguous .*line 2.*negative/],
    ["y1,1,2\ny2,3,5\nTotal,4,7", /^ambiguous .*line 3.*totals/],
    ["u1,u2,Sum\n1,2,3\n3,5,8", /^ambiguous .*line 1.*totals/],
    [",u1,u2\ny1,,\ny2,3,4", /^syntax .*line 2.*row "y1" is empty/],
    ["\tu1\ny1\t\ny2\t3", /^syntax .*line 2.*row "y1" is empty/],
    ["5%,1\n3,4", /^syntax /],
    ["u1,u2", /^syntax /],
  ])("refuses %j", (text, cause) => expect(refusal(() => read(text, "a.csv"))).toMatch(cause));
});

describe("spare tabs", () => {
  test.each([
    ["1\t\t2\n3\t4\t", "line 1, column 3"],
    ["\t1\t2\n3\t4\t", "line 1, column 1"],
    ["1\t2\t\r\n3\t\t4\r\n", "line 1, column 5"],
    ["1\t \t2\n\t3\t4", "line 1, column 3"],
    ["1\t\t\n\t2\t\n\t\t3", "line 1, column 3"],
    ["1/s\t\n\t1/(s + 1)", "line 1, column 5"],
    ["y1\t1\t\t2\ny2\t\t3\t4", "line 1, column 6"],
    ["\t0\t1\t2\n0\t1\t\t2\n1\t3\t\t4", "line 1, column 1"],
  ])("are empty cells in %j", (text, place) => {
    for (const name of ["a.csv", "a.txt"])
      expect(refusal(() => read(text, name))).toContain(`syntax | ${name}, ${place}: a value is missing`);
  });

  test("the note names one of several files", () => {
    const texts = { "A.txt": "1\t\t2\n3\t\t4", "B.txt": "1\n0", "C.txt": "0\t1" };
    const { notes } = readFiles(Object.entries(texts).map(([name, text]) => ({ name, bytes: utf8(text) })));
    expect(notes).toEqual([expect.stringContaining("line 1, column 3 of A.txt")]);
  });

  test("an empty corner hides no empty column", () => {
    expect(refusal(() => read("\tu1\tu2\tu3\ny1\t1\t\t2\ny2\t3\t\t4"))).toMatch(/more headings than columns/);
  });

  test.each([
    ["1\t\t2\n3\t\t4", "1, 2; 3, 4", "line 1, column 3"],
    ['"1"\t""\t"2"\n"3"\t""\t"4"', "1, 2; 3, 4", "line 1, column 5"],
    ["\t1\t2\n\t3\t4", "1, 2; 3, 4", "line 1, column 1"],
    ["1\t2\t\r\n3\t4\t\r\n", "1, 2; 3, 4", "line 1, column 5"],
    ["1\t\t2", "1, 2", "line 1, column 3"],
    ["1\t\t2\n3\t4", "1, 2; 3, 4", "line 1, column 3"],
    ["0.015625\t2\n3\t\t4", "0.015625, 2; 3, 4", "line 2, column 3"],
    ["0.25\t2\t\t3\n4\t\t0.75\t6", "0.25, 2, 3; 4, 0.75, 6", "line 1, column 8"],
    ["1\t\n2\n\t3", "1; 2; 3", "line 1, column 3"],
  ])("may align %j, and are mentioned", (text, matrix, place) => {
    const model = read(text);
    expect([show(model), model.notes]).toEqual([matrix, [expect.stringContaining(`spare tab at ${place} `)]]);
  });

  test.each([
    "1\t2\t\t\n3\t4",
    "1\t2\t\tchecked\n3\t4\t\t",
    "u1\t\tu2\n1\t\t2\n3\t\t4",
    "\t\tu1\t\tu2\ny1\t\t1\t\t2\ny2\t\t3\t\t4",
    "1,\t\t2\n3,\t\t4",
  ])("leave no doubt in %j", (text) => {
    const model = read(text);
    expect([show(model), model.notes]).toEqual(["1, 2; 3, 4", undefined]);
  });
});

describe("JSON", () => {
  test.each([
    '{"a": [[1]], "b": [[2]], "c": [[0.5]], "n": 1, "plant": "tank"}',
    '{"A": 1, "B": 2, "C": "1/2", "D": 0, "E": null}',
    "// tank\n{A: [[1,],], 'B': [[2]], /* output */ C: [[5e-1]],}",
    '{"model": {"A": [[1]], "B": [[2]], "C": [[{"re": 0.5, "im": 0}]]}}',
    "{“A”: [[1]], “B”: [[2]], “C”: [[0.5]]}",
  ])("%s", (text) => expect(show(read(text))).toBe("A[1] B[2] C[0.5] D[0]"));

  test("long numbers keep their digits", () => {
    const model = read('{"R": [[9007199254740993, 1e-400, 123456789012345670000]]}');
    expect(show(model)).toBe(`9007199254740993, 1/1${"0".repeat(400)}, 123456789012345670000`);
    expect(toProblem(model).rounded).toBe(false);
  });

  test("a fraction of matrices keeps its side", () => {
    expect(show(read('{"side": "right", "numerator": [[[2]]], "denominator": [[[3, 1]]]}'))).toBe("2/(3 1)");
  });

  test("a bare array holds entries", () => expect(show(read('[[1, "1/\\u03bb"]]'))).toBe("1, 1/(0 1)"));

  test.each([
    ['{"R": [[1]],\n "R": [[2]]}', /^ambiguous .*line 2/],
    ['{"R": [[1, 2]', /^syntax .*ends early/],
    ['{"R": [[1 2]]}', /^syntax .*line 1, column 11/],
    ['{"R": [[NaN]]}', /^not-finite .*R\[0\]\[0\]/],
    ['{"R": [[null]]}', /^model .*R\[0\]\[0\]/],
    ['{"A": [[1]], "B": [[1]], "K": 2}', /^model .*C is missing.*A, B and K/],
    ['{"A": [[1]], "B": [[1]], "C": [[1]], "DD": [[1]]}', /^model .*DD/],
    ['{"num": [1], "den": [1, 1], "delay": 2}', /^not-rational/],
    [`{"R": ${"[".repeat(9999)}`, /^limit/],
  ])("refusal %#", (text, cause) => expect(refusal(() => read(text))).toMatch(cause));
});

describe("Matrix Market", () => {
  const market = (rest: string): string => show(read(`%%MatrixMarket matrix ${rest}`));
  test.each([
    ["coordinate integer symmetric\n% note\n2 2 2\n2 1 3\n2 2 4", "0, 3; 3, 4"],
    ["coordinate real general\n1 2 3\n1 1 0.1\n1 1 0.2\n1 2 1D+01", "0.3, 10"],
    ["coordinate pattern general\n1 2 1\n1 2", "0, 1"],
    ["array real skew-symmetric\n2 2\n5", "0, -5; 5, 0"],
    ["array complex hermitian\n2 2\n1 0\n2 3\n4 0", "1, 2-3i; 2+3i, 4"],
  ])("%j", (rest, shown) => expect(market(rest)).toBe(shown));

  test.each([
    ["coordinate real general\n2 2 1\n0 1 1", /^shape .*line 3.*outside/],
    ["coordinate real general\n2 2 2\n1 1 1", /^file .*truncated/],
    ["array real general\n1 1\n1\n2", /^file .*line 4.*more entries/],
    ["coordinate real symmetric\n2 2 2\n1 2 1\n2 1 1", /^ambiguous/],
    ["tensor", /^file .*header/],
  ])("refuses %j", (rest, cause) => expect(refusal(() => market(rest))).toMatch(cause));
});

describe("several files", () => {
  test.each([
    { "run/plant_a.csv": "0,5;1\n2;3", "run/plant_b.csv": "1,5\n2,5", "run/plant_c.csv": "1;0" },
    { "tank.A": "0.5 1\n2 3", "tank.B": "1.5\n2.5", "tank.C": "1 0" },
    { "dynamics.m": "k = 0.5; A = [k 1; 2 3];", "inputs.json": '{"B": [[1.5], [2.5]]}', "tankC.json": "[[1, 0]]" },
  ])("%j", (texts) => expect(files(texts)).toBe("A[0.5, 1; 2, 3] B[1.5; 2.5] C[1, 0] D[0]"));

  test.each([
    [{ "A.csv": "1", "B.csv": "1" }, /^model .*C is missing/],
    [{ "A.csv": "1", "other.csv": "1" }, /^model \| other\.csv: /],
    [{ "A.csv": "1", "old/A.csv": "1" }, /^ambiguous /],
    [{ "A.csv": "1", "B.csv": "1\n2", "C.csv": "1" }, /^shape \| B\.csv/],
    [{}, /^file /],
  ])("refuses %j", (texts, cause) => expect(refusal(() => files(texts))).toMatch(cause));
});

describe("binary files", () => {
  /** A big-endian MAT-file element. */
  const element = (type: number, body: Uint8Array, size = body.length): Buffer =>
    Buffer.concat([words(type, size), body, Buffer.alloc(type === 15 ? 0 : -body.length & 7)]);
  const words = (...values: number[]): Buffer => Buffer.from(Uint32Array.from(values).buffer).swap32();
  const array = (name: string, sizes: number[], data: Uint8Array, size?: number): Buffer =>
    element(
      14,
      Buffer.concat([element(6, words(6, 0)), element(5, words(...sizes)), element(1, utf8(name)), data]),
      size,
    );
  const mat = (...variables: Uint8Array[]): Buffer =>
    Buffer.concat([utf8(`${"MATLAB 5.0 MAT-file".padEnd(124)}\x01\0MI`), ...variables]);
  const compressed = (variable: Uint8Array): Buffer => element(15, zlibSync(variable));
  const G = array("G", [1, 2], element(5, words(7, -1)));
  const npy = (shape: string): Buffer =>
    Buffer.from(
      `\x93NUMPY\x01\0\x76\0${`{'descr': '<f8', 'fortran_order': False, 'shape': (${shape}), }`.padEnd(118)}`,
      "latin1",
    );

  test("big-endian MAT-files", () => expect(show(read(mat(compressed(G))))).toBe("7, -1"));

  test("a huge variable beside the model is not unpacked", () => {
    const huge = compressed(array("log", [1e9, 1], Buffer.alloc(5000), 4e9));
    expect(show(read(mat(huge, G)))).toBe("7, -1");
  });

  test("sizes past the limits are refused as announced", () => {
    const bomb = Buffer.from(zipSync({ "R.npy": npy("1, 1") }));
    bomb.writeUInt32LE(3e9, bomb.indexOf("PK\x01\x02") + 24);
    const large = [
      mat(compressed(array("G", [1e5, 1e5], Buffer.alloc(0)))),
      mat(compressed(array("G", [1, 1], Buffer.alloc(0), 3e9))),
    ];
    for (const bytes of [...large, npy("100000, 100000"), zipSync({ "R.npy": npy("100000, 100000") }), bomb]) {
      expect(refusal(() => read(bytes))).toMatch(/^limit /);
    }
  });

  test("a changed byte fails the checksum", () => {
    const stored = Buffer.from(zipSync({ "R.npy": Buffer.concat([npy("1, 1"), Buffer.alloc(8)]) }, { level: 0 }));
    stored[stored.indexOf("PK\x01\x02") - 1] = 0x40;
    const changed = mat(element(15, zlibSync(G, { level: 0 })));
    changed[changed.length - 5] ^= 1;
    for (const bytes of [stored, changed]) expect(refusal(() => read(bytes))).toMatch(/^file .*checksum/);
  });

  test("a spreadsheet gets advice", () => {
    expect(refusal(() => read(zipSync({ "xl/workbook.xml": utf8("<a/>") })))).toMatch(/^file .*CSV/);
  });
});
