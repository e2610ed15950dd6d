// Each client, installed outside the checkout, under its own tests.
import { cpSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { COMMAND, folderWith, ROOT } from "../cli/support.js";
import { hasOctave, hasPython, octave, PYTHON, run } from "./tools.js";

it.runIf(hasPython("control", "pytest", "pip", "setuptools"))("the Python client passes its tests", async () => {
  const folder = folderWith();
  cpSync(join(ROOT, "clients/python"), join(folder, "source"), { recursive: true });
  const install = ["install", "--no-index", "--no-deps", "--no-build-isolation", "--target", "installed", "./source"];
  await run(PYTHON, ["-m", "pip", ...install], folder);
  expect(readdirSync(join(folder, "installed/mcmillan"))).toContain("py.typed");
  const env = { PYTHONPATH: join(folder, "installed"), MCMILLAN: COMMAND };
  expect(await run(PYTHON, ["-m", "pytest", "--quiet", "source"], folder, env)).toMatch(/\d+ passed/);
});

it.runIf(hasOctave())(
  "the MATLAB client passes its tests in Octave, on paths that a shell would trip over",
  async () => {
    const folder = folderWith();
    const [awkward, work] = [join(folder, `it's "a" $(touch made) \`touch made\` [1]`), join(folder, "work")];
    for (const path of [join(awkward, "tmp"), work]) mkdirSync(path, { recursive: true });
    cpSync(join(ROOT, "clients/matlab"), join(folder, "the client"), { recursive: true });
    symlinkSync(COMMAND, join(awkward, "mcmillan"));
    const env = {
      MCMILLAN: join(awkward, "mcmillan"),
      TMPDIR: join(awkward, "tmp"),
      TMP: join(awkward, "tmp"),
      TESTS: join(ROOT, "test/clients/client_test.m"),
    };
    expect(await octave("addpath('../the client'); source(getenv('TESTS'))", work, env)).toBe("passed\n");
    expect([readdirSync(work), readdirSync(env.TMPDIR)]).toEqual([[], []]);
  },
);
