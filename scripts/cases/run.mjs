// Works out each case's answer again in PARI/GP, and exits with 1 if a stored one differs or is missing.
//
//   node scripts/cases/run.mjs [FILE…] [--write]
//
// The default is all of test/cases. --write fills in `expected` where a case has none, and never changes a stored one.
// The variable GP names the program.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { answerOf } from "./answer.mjs";
import { differences } from "./compare.mjs";

const { values: flags, positionals } = parseArgs({ allowPositionals: true, options: { write: { type: "boolean" } } });
const folder = fileURLToPath(new URL("../../test/cases/", import.meta.url));
const files = positionals.length
  ? positionals
  : readdirSync(folder)
      .filter((name) => name.endsWith(".json"))
      .map((name) => join(folder, name));

/** The case's outcome, and the lines that explain it. With --write, a missing answer is added to the case. */
function checkOrFill(item) {
  if (item.id?.startsWith("rounded-")) return ["skipped"];
  if (!item.expected && !flags.write) return ["failed", "has no answer: --write adds it"];
  try {
    const computed = answerOf(item.input);
    if (!item.expected) {
      item.expected = computed;
      return ["written"];
    }
    const lines = differences(item.expected, computed);
    return [lines.length ? "differ" : "agree", ...lines];
  } catch (error) {
    return ["failed", error.message];
  }
}

const tally = (outcomes) =>
  ["agree", "differ", "failed", "written", "skipped"]
    .filter((name) => outcomes.includes(name))
    .map((name) => `${outcomes.filter((outcome) => outcome === name).length} ${name}`)
    .join(", ");

const all = [];
for (const file of files) {
  const cases = JSON.parse(readFileSync(file, "utf8"));
  const outcomes = cases.map((item) => {
    const [outcome, ...lines] = checkOrFill(item);
    for (const line of lines) console.log(`${basename(file)}#${item.id}: ${line}`);
    return outcome;
  });
  if (outcomes.includes("written"))
    writeFileSync(file, `[\n${cases.map((item) => JSON.stringify(item)).join(",\n")}\n]\n`);
  console.log(`${basename(file)}: ${tally(outcomes)}`);
  all.push(...outcomes);
}
console.log(`${all.length} cases: ${tally(all)}`);
if (all.includes("skipped")) {
  console.log("The rounded-* cases are skipped: their answers are those of unrounded models, which are not stored.");
}
if (all.includes("differ") || all.includes("failed")) process.exitCode = 1;
