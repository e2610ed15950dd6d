// What the library takes up.
//   footprint.mjs                            the size of a minified bundle, for several imports
//   footprint.mjs WORKLOAD ORDER ARITHMETIC  seconds and peak bytes of one call, in a process of its own
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import * as library from "../dist/index.js";
import { workload, zerosOf } from "./workloads.mjs";

const IMPORTS = [
  '{ McMillanError } from "mcmillan"',
  '{ analyze } from "mcmillan/numeric"',
  '* from "mcmillan/numeric"',
  '{ analyze } from "mcmillan"',
  '* from "mcmillan"',
];

async function bundles() {
  const { build } = await import("esbuild");
  const resolveDir = fileURLToPath(new URL("..", import.meta.url));
  console.log("| Import | Minified | With gzip |\n| --- | --- | --- |");
  for (const names of IMPORTS) {
    const stdin = { contents: `export ${names};`, resolveDir };
    const { outputFiles } = await build({ stdin, bundle: true, minify: true, format: "esm", write: false });
    const sizes = [outputFiles[0].contents, gzipSync(outputFiles[0].contents)];
    console.log(`| \`${names}\` | ${sizes.map(({ length }) => `${Math.ceil(length / 1000)} kB`).join(" | ")} |`);
  }
}

function oneCall(name, order, arithmetic) {
  const work = (model) =>
    name === "rounded" ? library.analyze(model, { arithmetic }) : zerosOf(library, model, { arithmetic });
  work(workload(name, 200));
  const model = workload(name, Number(order));
  const begin = performance.now();
  work(model);
  console.log(JSON.stringify([(performance.now() - begin) / 1000, process.resourceUsage().maxRSS * 1024]));
}

if (process.argv.length > 2) oneCall(...process.argv.slice(2));
else await bundles();
