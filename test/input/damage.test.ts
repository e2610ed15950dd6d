// A file that is cut short or has a changed byte gives its own model, or none.
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { McMillanError, read } from "../../src/index.js";
import { toProblem } from "../support/problems.js";
import { cells, lti, matFile, struct } from "./mat-writer.js";
import { A, B, C, ssData } from "./saved-samples.js";
import { fixture, npy, refusal, show } from "./support.js";

const parts = {
  A,
  B,
  C,
  D: [[0.125]],
  E: [
    [2, 0],
    [1, 3],
  ],
};
const arrays = Object.fromEntries(
  Object.entries(parts).map(([name, rows]) => {
    const data = new Uint8Array(Float64Array.from(rows.flat()).buffer);
    return [`${name}.npy`, npy("<f8", data, `${rows.length}, ${rows[0].length}`)];
  }),
);
const [octave] = fixture("named/octave.txt");

/** Each with whether it has checksums, without which a changed number cannot be told. */
const FILES: [string, Uint8Array, boolean][] = [
  ["an archive", zipSync(arrays, { level: 0 }), true],
  ["a compressed archive", zipSync(arrays), true],
  ["a compressed workspace", matFile({ ...parts, note: cells(["rig"]) }, { compress: true }), true],
  ["a compressed object", matFile({ G: lti("ss", { ...ssData, Ts: 0.5 }) }, { compress: true }), true],
  ["a structure", matFile({ rig: struct({ ...parts, Ts: 0.5 }) }), false],
  ["an object as Octave's text", octave.bytes, false],
];

function outcome(bytes: Uint8Array): string {
  try {
    const model = read(bytes);
    return `${show(model)} dt ${toProblem(model).dt}`;
  } catch (error) {
    if (error instanceof McMillanError) return "refused";
    throw error;
  }
}

/** A workspace has no end mark, so one that ends between two variables is a whole file of fewer. */
function endsBetweenVariables(bytes: Uint8Array, length: number): boolean {
  let at = 128;
  while (at < length) at += 8 + Buffer.from(bytes).readUInt32LE(at + 4);
  return at === length;
}

test.each(FILES)("every cut of %s", (name, bytes) => {
  const whole = outcome(bytes);
  expect(whole).toMatch(/^A\[/);
  // One letter is a formula.
  const lengths = [...bytes.keys()]
    .slice(2)
    .filter((length) => !(name.endsWith("workspace") && endsBetweenVariables(bytes, length)));
  expect(lengths.filter((length) => ![whole, "refused"].includes(outcome(bytes.subarray(0, length))))).toEqual([]);
});

test.each(FILES.filter(([, , checked]) => checked))("every changed byte of %s", (_, bytes) => {
  const whole = outcome(bytes);
  for (const mask of [1, 0x20, 0xff]) {
    const changed = (at: number): Uint8Array => Uint8Array.from(bytes).with(at, bytes[at] ^ mask);
    expect([...bytes.keys()].filter((at) => ![whole, "refused"].includes(outcome(changed(at))))).toEqual([]);
  }
});

test("Octave's text that ends inside its last number is refused", () => {
  const block = (name: string, value: number): string => `# name: ${name}\n# type: scalar\n${value}\n\n\n`;
  const text = `# Created by Octave\n${[..."ABC"].map((name) => block(name, 1)).join("")}${block("D", 0.125)}`;
  expect(show(read(text))).toBe("A[1] B[1] C[1] D[0.125]");
  for (const end of ["25", "# type"])
    expect(refusal(() => read(text.slice(0, text.lastIndexOf(end))))).toMatch(/^file .*truncated/);
});
