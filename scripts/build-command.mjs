// The command as one script for src/cli/launch.ts to run, and V8's compiled code for it.
import { once } from "node:events";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import { build } from "esbuild";
import { licences } from "./licences.mjs";

/** Most runs need none of these, so each is loaded when one of its exports is first read. */
const LAZY = { "ml-matrix": ["Matrix"], fflate: ["Gunzip", "Inflate", "zipSync"], "node:child_process": ["spawn"] };

const lazyPackages = {
  name: "lazy-packages",
  setup(bundler) {
    bundler.onResolve({ filter: new RegExp(`^(${Object.keys(LAZY).join("|")})$`) }, ({ path, namespace }) =>
      namespace === "lazy" ? { path, external: true } : { path, namespace: "lazy" },
    );
    bundler.onLoad({ filter: /./, namespace: "lazy" }, ({ path }) => ({
      contents: `module.exports = {${LAZY[path].map((name) => `get ${name}() { return require("${path}").${name}; }`)}};`,
    }));
  },
};

/** A function of `require` and the launcher's URL, in ASCII. Each command's modules start only when it runs. */
export async function buildCommand() {
  const { outputFiles, metafile } = await build({
    entryPoints: ["src/cli/main.ts"],
    bundle: true,
    format: "cjs",
    platform: "node",
    target: "es2022",
    plugins: [lazyPackages],
    minify: true,
    metafile: true,
    define: { "import.meta.url": "launcherUrl" },
    supported: { "dynamic-import": false },
    banner: { js: '(function (require, launcherUrl) { "use strict";' },
    footer: { js: "})" },
    write: false,
  });
  // Regular expressions keep their characters, which an escape stands for just as well.
  return `${outputFiles[0].text}/*\n${licences(Object.keys(metafile.inputs))}\n*/\n`.replace(
    /[^\0-\x7f]/g,
    (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** The launcher once more as CommonJS, which is what npm installs: Node then need not start its ESM loader. */
export async function buildLauncher() {
  const { outputFiles } = await build({
    entryPoints: ["src/cli/launch.ts"],
    format: "cjs",
    platform: "node",
    target: "es2022",
    define: { "import.meta.url": "launcherUrl" },
    banner: { js: 'const launcherUrl = require("node:url").pathToFileURL(__filename).href;' },
    write: false,
  });
  return outputFiles[0].text;
}

/** What V8 has compiled by the end of a small analysis. */
export function compiledCode() {
  const worker = new Worker(
    `const { parentPort, workerData } = require("node:worker_threads");
     require("node:fs").writeSync = (_, bytes) => bytes.length;
     import(workerData).then(({ script }) => process.once("beforeExit", () => parentPort.postMessage(script.createCachedData())));`,
    { eval: true, workerData: pathToFileURL(resolve("dist/cli.js")).href, argv: ["-e", "1/(s+1)"], stdout: true },
  );
  worker.stdout.resume();
  return once(worker, "message").then(([bytes]) => bytes);
}
