// Usage: npm run bench [-- SECTION...]. Times this library and its peers in one run, and checks that they agree.
import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import * as library from "../dist/index.js";
import { score, scoreComputed } from "./accuracy.mjs";
import { answers, sparse } from "./answers.mjs";
import { analysis, large, relative } from "./large.mjs";
import { findPari, findSympy } from "./peers.mjs";
import { folderOfModels } from "./real.mjs";
import { check, heading, median, ms, ratio, row } from "./timing.mjs";
import { FAMILIES, family, smallExact, WORKLOADS, workload } from "./workloads.mjs";

const FLOAT = { arithmetic: "float" };
const here = (path) => fileURLToPath(new URL(path, import.meta.url));

function poles() {
  const model = workload("transfer", 1024);
  heading("transfer 1024", "rmzeros, ms", "rmpoles, ms", "rmpoles / rmzeros");
  for (const [name, options] of [
    ["float", FLOAT],
    ["default", {}],
  ]) {
    const [slow, quick] = [
      median(3, () => library.rmzeros(model, options)),
      median(21, () => library.rmpoles(model, options)),
    ];
    check(library.rmpoles(model, options).val.length === 1024, "the number of poles");
    row(name, ms(slow), ms(quick), ratio(quick, slow));
  }
}

function exact() {
  const peer = findPari()?.(smallExact(5));
  const text = (p) => `[${p.map((x) => x.toFraction())}]`;
  const diagonal = library.smithMcMillan(smallExact(5)).diagonal.map(({ num, den }) => text(num) + text(den));
  if (peer) check(String(diagonal) === String(peer.diagonal), "the Smith–McMillan form");
  heading("Exact", "PARI at 5×5, ms", "ours, ms", "ours / PARI");
  for (const size of [5, 8]) {
    const model = smallExact(size);
    for (const [name, work] of Object.entries({ analyze: library.analyze, smithMcMillan: library.smithMcMillan })) {
      const ours = median(9, () => work(model, { arithmetic: "exact" }));
      row(`${name}, ${size}×${size}`, ms(peer?.seconds), ms(ours), ratio(ours, peer?.seconds));
    }
  }
}

function small() {
  const model = smallExact(3);
  heading("Small calls", "Result");
  for (const arithmetic of ["exact", "guided", "float"]) {
    row(
      `analyze, 3×3, ${arithmetic}`,
      `${Math.round(1 / median(501, () => library.analyze(model, { arithmetic })))} calls a second`,
    );
  }
}

function families() {
  const sympy = findSympy();
  const seconds = (time) => (time === null ? "over a minute" : ms(time));
  heading("Family", "Exceptions", "ours, ms", "SymPy's Matrix, ms", "its DomainMatrix, ms", "ours / DomainMatrix");
  for (const [name, shape] of Object.entries(FAMILIES)) {
    const { text, matrices } = family(shape);
    const work = () => library.analyzeFamily(text, { parameters: shape.parameters });
    const ours = median(3, work);
    const { exceptions, zeroPolynomial } = work();
    const peer = sympy?.({ ...matrices, parameters: shape.parameters, ours: zeroPolynomial });
    if (peer) check(peer.agrees, `the zero polynomial, ${name}`);
    const count = shape.parameters.length === 1 ? exceptions.length : "–";
    row(name, count, ms(ours), seconds(peer?.matrix), ms(peer?.domain), ratio(ours, peer?.domain));
  }
}

/** Seconds and peak bytes of one call in a process of its own. */
function footprint(name, order) {
  return JSON.parse(execFileSync(process.execPath, [here("footprint.mjs"), name, String(order), "auto"]));
}

const taken = ([seconds, bytes]) => `${Number(seconds.toPrecision(2))} s, ${Math.round(bytes / 1e6)} MB`;

function footprints(order) {
  heading("Default arithmetic", `Order ${order}`);
  for (const name of ["rounded", ...WORKLOADS]) row(name, taken(footprint(name, order)));
}

/** Ten times the order may take a thousand times as long, and a hundred times the memory. */
function growth() {
  heading("Default arithmetic", "Order 400", "Order 4000", "Time grows", "Memory grows");
  for (const name of ["rounded", ...WORKLOADS]) {
    const [small, big] = [400, 4000].map((order) => footprint(name, order));
    const [time, memory] = [0, 1].map((k) => big[k] / small[k]);
    row(name, taken(small), taken(big), `${Math.round(time)} times`, `${Math.round(memory)} times`);
  }
}

function accuracy() {
  heading("Options", "Right", "Wrong with no warning");
  const choices = [{}, FLOAT, { ...FLOAT, fast: true }, { rtol: 1e-8 }, { rtol: 1e-12 }, { rtol: 1e-15 }];
  for (const options of choices) row(`\`${JSON.stringify(options)}\``, ...score(options));
}

function computed() {
  heading("Family", "Models", "Right", "Right, with a warning", "Wrong with no warning");
  for (const cells of scoreComputed()) row(...cells);
}

const SECTIONS = {
  accuracy,
  computed,
  analysis,
  large,
  relative,
  answers,
  sparse,
  real: () => folderOfModels(process.env.MODELS, {}),
  proved: () => folderOfModels(process.env.MODELS, { prove: true }),
  poles,
  exact,
  small,
  families,
  memory: () => footprints(1024),
  growth,
};
const chosen =
  process.argv.length > 2
    ? process.argv.slice(2)
    : ["analysis", "large", "relative", "answers", "sparse", "poles", "exact", "small", "families", "memory"];
console.log(`${cpus()[0]?.model}, Node ${process.version}\n`);
for (const name of chosen) {
  if (!Object.hasOwn(SECTIONS, name)) throw new Error(`the sections are ${Object.keys(SECTIONS).join(", ")}`);
  await SECTIONS[name]();
  console.log();
}
