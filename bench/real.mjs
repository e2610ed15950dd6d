// The rate of right answers on a folder of models.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { analyze, read } from "../dist/index.js";
import { heading, row } from "./timing.mjs";

const modulus = ({ re, im }) => Math.hypot(re, im);
const repeated = (roots) => roots.flatMap((root) => new Array(root.multiplicity).fill(root));

/** Each root with the true one that it stands for, the closest pairs first. */
function matches(roots, truth) {
  const all = roots.flatMap((root, i) =>
    truth.map((z, j) => ({ root, z, i, j, gap: Math.hypot(root.re - z.re, root.im - z.im) })),
  );
  const [ours, theirs] = [new Set(), new Set()];
  return all
    .sort((a, b) => a.gap - b.gap)
    .filter(({ i, j }) => !ours.has(i) && !theirs.has(j) && ours.add(i) && theirs.add(j));
}

/** A root at 0 is measured against the smallest other one. */
function yardstick(roots) {
  const least = roots.reduce((smallest, z) => Math.min(smallest, modulus(z) || Infinity), 1);
  return (z) => modulus(z) || least;
}

/** `wanted` is {count: [fewest, most], digits, values: [[re, im], …]}. Rounded data can leave the count open. */
function judged(found, { count, digits = 9, values = [] }) {
  const [roots, truth] = [repeated(found), values.map(([re, im]) => ({ re, im }))];
  const [pairs, sizeOf] = [matches(roots, truth), yardstick(truth)];
  const isCounted = count[0] <= roots.length && roots.length <= count[1];
  return {
    isRight: isCounted && pairs.every(({ z, gap }) => gap <= 10 ** -digits * sizeOf(z)),
    // The true values have been rounded to doubles.
    isHonest:
      !isCounted || pairs.every(({ root, z, gap }) => gap <= (root.error ?? 0) + 2 * Number.EPSILON * modulus(z)),
  };
}

function fromExact(model) {
  const { rank, poles, zeros } = analyze(model, { arithmetic: "exact" });
  const listed = (roots) => ({ count: [roots.length, roots.length], values: roots.map(({ re, im }) => [re, im]) });
  return { rank, poles: listed(repeated(poles)), zeros: listed(repeated(zeros)) };
}

const isProved = (roots, sizeOf = yardstick(roots)) =>
  roots.every((root) => root.proved && (root.error ?? 0) <= 1e-6 ** (1 / root.multiplicity) * sizeOf(root));

/** The answers are those of the folder's expected.json, by file name, or else those of exact arithmetic. */
export function folderOfModels(folder, options) {
  if (!folder) throw new Error("give the folder of models in the variable MODELS");
  const path = join(folder, "expected.json");
  const expected = existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : null;
  const results = (expected ? Object.keys(expected) : readdirSync(folder)).map((name) => {
    const model = read(readFileSync(join(folder, name)), name);
    const [found, wanted] = [analyze(model, options), expected?.[name] ?? fromExact(model)];
    const both = ["poles", "zeros"].map((roots) => judged(found[roots], wanted[roots]));
    const isRight = found.rank === wanted.rank && both.every((roots) => roots.isRight);
    const codes = [...new Set(found.warnings.map(({ code }) => code))];
    if (!isRight || codes.length > 0) console.log(`${name}: ${isRight ? "right" : "wrong"} [${codes}]`);
    return { found, isRight, isWarned: codes.length > 0, isHonest: both.every((roots) => roots.isHonest) };
  });
  const having = (test) => results.filter(test).length;
  const proofs = (roots) =>
    `${having(({ found }) => found[roots].length > 0 && isProved(found[roots]))} of ${having(({ found }) => found[roots].length > 0)}`;
  heading(
    "Models",
    "Right",
    "Right, with a warning",
    "Wrong with no warning",
    "Error too small",
    "Poles proved",
    "Zeros proved",
  );
  row(
    results.length,
    having(({ isRight }) => isRight),
    having(({ isRight, isWarned }) => isRight && isWarned),
    having(({ isRight, isWarned }) => !isRight && !isWarned),
    having(({ isHonest }) => !isHonest),
    proofs("poles"),
    proofs("zeros"),
  );
}
