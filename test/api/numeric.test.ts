// The entry point mcmillan/numeric, and what a user's bundler makes of the built package.
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { describe, expect, it } from "vitest";
import * as main from "../../src/index.js";
import * as numeric from "../../src/numeric.js";

type Callable = (...args: unknown[]) => unknown;

const SYSTEM = {
  A: [
    [-1, 0],
    [1, -2],
  ],
  B: [[1], [0]],
  C: [[0, 1]],
};
const PENCIL = {
  M: [
    [2, 1],
    [0, 3],
  ],
  N: [
    [1, 0],
    [0, 0],
  ],
};
const FUNCTIONS = Object.keys(numeric).filter((name) => name !== "McMillanError");

function called(library: object, name: string, model: unknown): unknown {
  const more = { rmeval: [5], verify: [{ rank: 1 }] }[name] ?? [];
  return (library as Record<string, Callable>)[name](model, ...more);
}

function refusal(work: () => unknown): main.McMillanError {
  try {
    work();
  } catch (error) {
    if (error instanceof main.McMillanError) return error;
    throw error;
  }
  throw new Error("nothing was refused");
}

describe.each(FUNCTIONS)("%s", (name) => {
  const model = /^(?:p|klf)/.test(name) ? PENCIL : SYSTEM;

  it("gives the answer that the main entry gives to the same model as text", () => {
    expect(called(numeric, name, model)).toEqual(called(main, name, JSON.stringify(model)));
  });

  it("refuses text, and names the entry that reads it", () => {
    const error = refusal(() => called(numeric, name, JSON.stringify(model)));
    expect(error.code).toBe("model");
    expect(error.reason).toContain('import from "mcmillan"');
  });
});

it("takes decimals as text, and gives the place of any other text", () => {
  expect(numeric.analyze({ ...SYSTEM, B: [["0.5"], ["1e-30"]] }).degree).toBe(2);
  expect(refusal(() => numeric.analyze({ ...SYSTEM, B: [[1], ["3/7"]] })).place.entry).toBe("B[1][0]");
  expect(refusal(() => numeric.rmeval(SYSTEM, "2*pi")).place.entry).toBe("point");
});

it("reads no text after a call of the main entry has failed", () => {
  expect(refusal(() => main.analyze("1/0")).code).toBe("zero-denominator");
  expect(refusal(() => numeric.analyze("1/s")).code).toBe("model");
});

describe("a bundle", () => {
  async function bundled(names: string): Promise<{ bytes: number; files: string[] }> {
    const resolveDir = fileURLToPath(new URL("../..", import.meta.url));
    const stdin = { contents: `export ${names};`, resolveDir };
    const { outputFiles, metafile } = await build({
      stdin,
      bundle: true,
      minify: true,
      format: "esm",
      metafile: true,
      write: false,
    });
    return { bytes: outputFiles[0].contents.length, files: Object.keys(metafile.inputs) };
  }

  it("of the numeric entry imports no reader of text or files", async () => {
    const { files } = await bundled('* from "./src/numeric.ts"');
    expect(files).toContain("src/input/normalize.ts");
    expect(
      files.filter((file) => /input\/(?:syntax|files|table|printed|evaluate\/languages)\/|report\/|fflate/.test(file)),
    ).toEqual([]);
  });

  it("of the error alone holds nothing else", async () => {
    expect((await bundled('{ McMillanError } from "mcmillan"')).bytes).toBeLessThan(1000);
  });
});
