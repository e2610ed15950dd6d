// What can be told of the page without a browser.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { directions, summarizeRoot } from "mcmillan";
import { describe, expect, it } from "vitest";
import { fromFragment, toFragment } from "../../web/input/link.js";
import { positionOf, rangeAround } from "../../web/input/range.js";
import { withoutFlags } from "../../web/words.js";
import { expectRefusal, folderWith, mcmillan, ROOT } from "../cli/support.js";

const page = readFileSync(join(ROOT, "dist/mcmillan.html"), "utf8");

describe("the built file", () => {
  it("stays under 1.5 MB", () => expect(Buffer.byteLength(page)).toBeLessThan(1_500_000));

  it("opens with a policy that names no place to load from", () => {
    const policy = /http-equiv="Content-Security-Policy" content="([^"]*)"/.exec(page.slice(0, 1000))[1];
    const sources = policy.split("; ").flatMap((directive) => directive.split(" ").slice(1));
    expect(policy).toMatch(/^default-src 'none'; /);
    expect(sources.filter((source) => !/^(?:'none'|'sha256-.*'|'wasm-unsafe-eval'|blob:|data:)$/.test(source))).toEqual(
      [],
    );
  });
});

describe("mcmillan page", () => {
  it("writes the page, says where, and replaces its own", async () => {
    const folder = folderWith();
    for (const args of [[], ["other.html"], ["other.html"]]) {
      const { status, stdout } = await mcmillan(["page", ...args], folder);
      const name = args[0] ?? "mcmillan.html";
      expect([status, readFileSync(join(folder, name), "utf8") === page]).toEqual([0, true]);
      expect(stdout).toMatch(new RegExp(`^Wrote .*${name}\nOpen it in a browser: file:.*${name}\n$`));
    }
  });

  it("leaves a model or another page alone", async () => {
    const folder = folderWith({ "plant.m": "G = 1/s", "index.html": "<p>mine" });
    expectRefusal(await mcmillan(["page", "plant.m"], folder), /\.html file/);
    expectRefusal(await mcmillan(["page", "index.html"], folder), /another page/);
    expectRefusal(await mcmillan(["page", "no/such.html"], folder), /cannot be written/);
    expect(readFileSync(join(folder, "index.html"), "utf8")).toBe("<p>mine");
  });
});

describe("links", () => {
  const text = { text: "G = k*λ + 1 & 2 % #\n", name: "a=b.m", files: [], parameters: [{ name: "k", value: "1/3" }] };
  const settings = {
    model: "G",
    language: "julia",
    arithmetic: "guided",
    discrete: false,
    rtol: 1e-9,
    inputs: ["a&b", 2],
  };
  const files = { text: "", parameters: [], files: [{ name: "a:b.mat", bytes: Uint8Array.of(0, 251, 255, 62) }] };

  it.each([{ ...text, ...settings }, files])("hold the whole input, and no part of one opens", (input) => {
    const fragment = toFragment(input);
    expect(fromFragment(fragment)).toEqual(input);
    for (let end = 2; end < fragment.length; end++) expect(fromFragment(fragment.slice(0, end))).toBeUndefined();
  });

  it.each(["#rtol=-1", "#language=cobol", "#file=a:*", "#set=k", "#inputs=[0.5]", "#v=2&end"])(
    "refuse %s",
    (fragment) => expect(fromFragment(fragment)).toBeUndefined(),
  );

  it("are not made of a large input", () => expect(toFragment({ ...text, text: "1 ".repeat(4e4) })).toBeUndefined());
});

it.each([[[1]], [[0]], [[-3e-7, 2e-7]], [[1, 4500]], [[Number.NaN, -2]]])("a slider spans %j", (points) => {
  const { min, max, step } = rangeAround(points);
  for (const x of points.filter(Number.isFinite)) expect(min < x && x < max).toBe(true);
  expect((max - min) / step).toBeGreaterThanOrEqual(100);
});

it("places a fraction on a slider, and nothing else", () => {
  expect(["-1/4", "2e3", "", "pi", "1/", "1/2/3"].map(positionOf)).toEqual([-0.25, 2000, ...Array(4).fill(Number.NaN)]);
});

it("leaves the command's flags out of a message", () => {
  expect(withoutFlags("k has no value; give k a value with --set k=VALUE")).toBe("k has no value");
  expect(withoutFlags("and 3 more (--all lists them); try x--y")).toBe("and 3 more; try x--y");
});

it("describes a root with enough digits to tell it from its neighbour", () => {
  const { zeros, poles } = directions("[(s + 1.0000001)/(s + 1), 0; 0, 1]");
  expect(summarizeRoot(zeros[0], poles).map(({ label, lines }) => [label, ...lines])).toEqual([
    ["Value", "-1.0000001"],
    ["Multiplicity", "1"],
    ["Error", "none: found exactly"],
    ["Input direction", "[1, 0]"],
    ["Output direction", "[1, 0]"],
  ]);
  expect(summarizeRoot({ re: 1.23456, im: 0, multiplicity: 1, error: 2e-3 })[2].lines).toEqual([
    "estimated at up to 2e-3",
  ]);
  expect(() => summarizeRoot("1/s")).toThrow(/expected roots/);
});
