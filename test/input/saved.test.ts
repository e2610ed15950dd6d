import { gzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { listModels, read, readFiles } from "../../src/input/read.js";
import { toProblem } from "../support/problems.js";
import {
  array,
  cells,
  level4,
  lti,
  matFile,
  object,
  oldObject,
  reference,
  struct,
  words,
  zeros,
} from "./mat-writer.js";
import { A, B, C, LAG, oldSsData, PLANT, SAVED, ssData, tfData } from "./saved-samples.js";
import { fixture, refusal, show } from "./support.js";

const open = (variables, model?: string) => read(matFile(variables), undefined, { model });
const names = (variables) => listModels(matFile(variables)).map(({ name }) => name);
const lag = lti("tf", tfData);
const foreign = (className: string) => object(className, { Value: 1 });

test.each(SAVED)("%s", (_, file, shown, dt) => {
  const model = read(file);
  expect([show(model), model.dt]).toEqual([shown, dt]);
});

test("the digits of a sample time are not those of the model", () => {
  expect(toProblem(open({ W: lti("tf", { ...tfData, Ts: 1 / 3 }) }))).toMatchObject({ rounded: false, digits: 0 });
});

test.each(["text", "v7"])("objects that Octave saved with -%s", (format) => {
  const [{ bytes }] = fixture(`workspaces/octave-objects-${format}.mat`);
  const models = ["S", "F", "K"].map((model) => read(bytes, undefined, { model }));
  expect(models.map(show)).toEqual([`${PLANT} E[2, 0; 0, 1]`, "(0 2 1)/(4 3 1), (0 5)/(6 1)", "3"]);
  expect(models.map(({ dt }) => dt)).toEqual([0.1, 0.5, undefined]);
});

describe("a dead time is refused by name", () => {
  const old = (fields) => oldObject("ss", { ...oldSsData, lti: oldObject("lti", fields) });
  test.each([
    ["InputDelay", lti("tf", { ...tfData, Delay: struct({ Input: 2, Output: 0 }) })],
    ["OutputDelay", lti("ss", { ...ssData, Ts: 1, Delay: struct({ Input: 0, Output: 1 }) })],
    ["IODelay", lti("tf", { ...tfData, Delay: struct({ IO: 0.1 }) })],
    ["InternalDelay", lti("ss", { ...ssData, Delay: struct({ Internal: 0 }) })],
    ["ioDelay", old({ ioDelay: 3 })],
    ["Td", old({ Td: 3 })],
    ["InputDelay", struct({ ...tfData, InputDelay: 2 })],
  ])("%s", (name, rig) =>
    expect(refusal(() => open({ rig }))).toMatch(new RegExp(`^not-rational .*${name}.*dead time`)),
  );
});

describe("the choice in a workspace", () => {
  test("an object wins over scalars named A, B and C", () => expect(show(open({ A: 1, B: 2, C: 3, lag }))).toBe(LAG));

  test("several models are listed, and taken by name", () => {
    const all = {
      inner: lag,
      runs: struct({ A, B, C }, { A, B, C: [[1, 1]] }),
      samples: lti("tf", tfData, { ...tfData, num: cells([9]) }),
    };
    expect(names(all)).toEqual([
      "inner",
      "runs(1).A, runs(1).B, runs(1).C",
      "runs(2).A, runs(2).B, runs(2).C",
      "samples(:,:,1)",
      "samples(:,:,2)",
    ]);
    expect(refusal(() => open(all))).toMatch(/^ambiguous .*--model/);
    expect(show(open(all, "samples(:, :, 2)"))).toBe("9/(6 5 1)");
    expect(show(open(all, "runs(1)"))).toBe(PLANT);
  });

  test("the models of several files are listed together", () => {
    const files = ["inner", "outer"].map((name) => ({ name: `${name}.mat`, bytes: matFile({ [name]: lag }) }));
    expect(listModels(files).map(({ name }) => name)).toEqual(["inner", "outer"]);
  });

  test("a set may carry a suffix", () => expect(show(open({ A_r: A, B_r: B, C_r: C, n: 2 }))).toBe(PLANT));

  test.each([
    ["A_r", "B_r", "C_r"],
    ["Ahat", "Bhat", "Chat"],
    ["m_ad", "m_bd", "m_cd"],
  ])("so may files: %s", (...stems) => {
    const tables = [A, B, C].map((rows, k) => ({ name: `${stems[k]}.csv`, bytes: rows.join("\n") }));
    const saved = [A, B, C].map((rows, k) => ({ name: `${stems[k]}.mat`, bytes: matFile({ [stems[k]]: rows }) }));
    expect([tables, saved].map((files) => show(readFiles(files)))).toEqual([PLANT, PLANT]);
  });

  test.each([
    ["a matrix of another size", { D: zeros(3, 3) }],
    ["a model", { E: lag }],
    ["an object of another class", { E: foreign("timeseries") }],
    ["text", { D: "drive" }],
    ["a long signal", { e: zeros(10_001, 1) }],
  ])("a D or E that is %s is left out, with a note", (_, other) => {
    const model = open({ A, B, C, ...other });
    expect([show(model), model.notes?.length]).toEqual([PLANT, 1]);
  });

  test("matrices that make no system do not hide an object", () => {
    expect(show(open({ a: [[1, 2]], b: [[3, 4, 5]], c: B, lag }))).toBe(LAG);
  });

  test("a structure keeps its dead time among several files", () => {
    const files = [{ plant: struct({ A, B, C, InputDelay: 2 }) }, { K: 1 }].map((all, k) => ({
      name: `${k}.mat`,
      bytes: matFile(all),
    }));
    expect(refusal(() => readFiles(files))).toMatch(/^not-rational /);
  });

  test("a structure may say that its powers are those of 1/z", () => {
    const model = open({ filter: struct({ num: 1, den: [[1, 3]], Variable: "z^-1", Ts: 0.5 }) });
    expect([show(model), model.dt]).toEqual(["(0 1)/(3 1)", 0.5]);
  });

  test("a D that fits is never left out", () => {
    expect(refusal(() => open({ A, B, C, D: Number.NaN }))).toMatch(/^not-finite \| D/);
  });

  test("other classes block nothing", () => {
    expect(show(open({ log: foreign("timeseries"), G: foreign("uss"), lag }))).toBe(LAG);
    expect(show(open({ G: foreign("idss"), Ad: A, Bd: B, Cd: C }))).toBe(PLANT);
  });

  test("no stray constant is taken in place of a model of another class", () => {
    for (const others of [{ K: A }, { A: 1, B: 2, C: 3 }])
      expect(refusal(() => open({ ...others, fit: foreign("idtf") }))).toMatch(/^file \| fit: a stored idtf .*tfdata/);
  });
});

describe("damaged and hostile files", () => {
  const nested = (depth: number) => (depth === 0 ? lag : struct({ inner: nested(depth - 1) }));
  const vast = array(2, [1e9, 1e9], words(5, 4, 0, 0), words(1, 0));
  test.each([
    [
      "an object that is its own data",
      matFile({ G: object("ss", { Data_: reference([1], 1) }) }),
      /^file .*no field a/,
    ],
    [
      "an object that is its own matrix",
      matFile({ G: lti("ss", { ...ssData, a: reference([1], 1) }) }),
      /^model .*object/,
    ],
    ["a reference to nothing", matFile({ G: object("ss", { Data_: reference([9], 1) }) }), /^file .*damaged/],
    ["a model nested too deep", matFile({ deep: nested(400) }), /^model /],
    ["a vast array of structures", matFile({ G: object("ss", { Data_: vast }) }), /^limit /],
    ["a vast matrix in an object", matFile({ G: lti("ss", { ...ssData, a: array(6, [1e6, 1e6]) }) }), /^limit /],
    ["a vast sparse matrix", level4("R", [[1e9, 1e9, 0]], { type: 2 }), /^limit /],
    ["a short Level 4 file", level4("A", A).subarray(0, 40), /^file .*truncated/],
    ["too many states", Buffer.concat([level4("nx", [[3]]), level4("ABCD", A)]), /^shape .*3 states/],
  ])("%s", (_, file, cause) => expect(refusal(() => read(file))).toMatch(cause));
});

describe("gzip files of several members", () => {
  const members = ["1,2\n", "", "3,4\n"].map((text) => gzipSync(Buffer.from(text)));
  test("are read whole", () => expect(show(read(Buffer.concat(members)))).toBe("1, 2; 3, 4"));

  test("are refused wherever they are cut inside a member", () => {
    for (let end = 1; end < members[2].length; end++)
      expect(refusal(() => read(Buffer.concat([members[0], members[2].subarray(0, end)])))).toMatch(/^file /);
  });

  test("have each checksum checked", () => {
    const file = Buffer.concat(members);
    file[members[0].length - 8] ^= 1;
    expect(refusal(() => read(file))).toMatch(/^file .*checksum/);
  });
});
