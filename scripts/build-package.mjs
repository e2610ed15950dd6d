// Bundles the entry points, so that a program loads a few files instead of a hundred; adds the command, the page and the types.
// Files are replaced one by one and stale ones removed last, so dist/ works all through a rebuild.
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import { build } from "esbuild";
import { buildCommand, buildLauncher, compiledCode } from "./build-command.mjs";
import { buildPage } from "./build-page.mjs";

const { outputFiles } = await build({
  entryPoints: {
    index: "src/index.ts",
    numeric: "src/numeric.ts",
    symbolic: "src/symbolic/index.ts",
    cli: "src/cli/launch.ts",
    // Not public. It gives the error a chunk of its own, so that users' bundlers can leave out all the others.
    errors: "src/errors.ts",
  },
  outdir: "dist",
  chunkNames: "chunks/[name]-[hash]",
  bundle: true,
  // Shared chunks keep McMillanError and the WebAssembly instance single across the entry points.
  splitting: true,
  format: "esm",
  platform: "neutral",
  target: "es2022",
  packages: "external",
  charset: "utf8",
  write: false,
});

// No chunk has side effects, so these imports only cost time, and make users' bundlers warn.
const BARE_IMPORT = /^import "\.\/(?:chunks\/)?chunk-\w+\.js";\n/gm;

function replace(path, text) {
  const temporary = `${path}.${process.pid}.tmp`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(temporary, text, { mode: String(text.slice(0, 2)) === "#!" ? 0o755 : 0o644 });
  renameSync(temporary, path);
}

const isEntry = ({ path }) => dirname(path) === resolve("dist");
for (const { path, text } of outputFiles.toSorted((a, b) => isEntry(a) - isEntry(b)))
  replace(path, text.replace(BARE_IMPORT, ""));

// V8 checks only the length of the source against its cache, so the old one must go first.
const [command, cache] = ["command.js", "command.cache"].map((name) => resolve("dist/command", name));
rmSync(cache, { force: true });
replace(command, await buildCommand());
replace(cache, await compiledCode());
const launcher = resolve("dist/cli.cjs");
replace(launcher, await buildLauncher());

const page = resolve("dist/mcmillan.html");
replace(page, await buildPage());

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
const listing = execFileSync(process.execPath, [tsc, "--emitDeclarationOnly", "--noCheck", "--listEmittedFiles"], {
  encoding: "utf8",
});
const declarations = [...listing.matchAll(/^TSFILE: (.*?)\r?$/gm)].map(([, path]) => resolve(path));

const current = new Set([...outputFiles.map(({ path }) => path), command, cache, launcher, page, ...declarations]);
for (const name of readdirSync("dist", { recursive: true })) {
  const path = resolve("dist", name);
  if (!current.has(path) && statSync(path, { throwIfNoEntry: false })?.isFile()) rmSync(path, { force: true });
}
