// The package as its users get it: packed or cloned, and installed in an empty folder.
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, it } from "vitest";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "mcmillan-package-"));
const tool = (name: string): string => join(ROOT, "node_modules/.bin", name);

/** `npm run` tells its children about this project, and git's hooks about this repository. A user's shell does neither. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(?:npm_(?:package|lifecycle|config_local_prefix)|GIT_)/.test(name)),
);

function run(cwd: string, command: string, ...args: string[]): string {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, env, encoding: "utf8" });
  if (status !== 0) throw new Error(`${command} ${args.join(" ")} failed: ${error ?? ""}\n${stdout}\n${stderr}`);
  return stdout;
}

let tarball: string;
beforeAll(() => {
  run(ROOT, "npm", "pack", "--ignore-scripts", "--pack-destination", scratch);
  tarball = join(scratch, readdirSync(scratch)[0]);
});
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** A repository of the work tree as it is, so that changes are tested before they are committed. */
function gitUrl(): string {
  const repository = join(scratch, "repository");
  const files = run(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files) if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(repository, file));
  const git = (...args: string[]): string =>
    run(repository, "git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", ...args);
  git("init");
  git("add", ".");
  git("commit", "--no-gpg-sign", "--message", "Snapshot");
  return `git+${pathToFileURL(repository)}`;
}

it("passes publint", () => {
  expect(run(ROOT, tool("publint"), "run", tarball, "--strict")).toContain("All good");
});

it("has types that resolve for every ES module consumer", () => {
  expect(() => run(ROOT, tool("attw"), tarball, "--profile", "esm-only")).not.toThrow();
});

describe.each([
  ["a tarball", () => tarball],
  ["a git URL", gitUrl],
])("installed from %s", (name, source) => {
  const folder = join(scratch, name);

  beforeAll(() => {
    mkdirSync(folder);
    writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }');
    run(folder, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", source());
  });

  it("is imported, and type-checks with the libraries' own declarations checked too", () => {
    cpSync(join(ROOT, "test/package/consumer.ts"), join(folder, "consumer.ts"));
    run(folder, tool("tsc"), "--strict", "--module", "nodenext", "--target", "es2022", "consumer.ts");
    expect(JSON.parse(run(folder, process.execPath, "consumer.js"))).toEqual({
      zeros: [1],
      poles: [-3, -1],
      exact: "-3/7",
      float: -0.5,
      picture: "<svg",
      roots: ["-sqrt(2)", "sqrt(2)"],
      numeric: [-2],
      sharesErrors: [true, true],
    });
  });

  it("runs as npx mcmillan", () => {
    const npx = (...args: string[]): string => run(folder, "npx", "--no", "--", "mcmillan", ...args);
    expect(npx("node_modules/mcmillan/examples/mixing-tank.m")).toContain("McMillan degree 4");
    expect(npx("--version").trim()).toBe(JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")).version);
  });
});
