// Runs generated scripts through the real interpreters and through the built library. Ours must give their answer, or refuse.
//
//   node scripts/differential/run.mjs [matlab python julia scilab] [--seed N] [--size N] [--record]
//
// The variables OCTAVE, PYTHON, JULIA and SCILAB name the programs. --record keeps the answers for `npm test`.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { gzipSync } from "node:zlib";
import * as library from "../../dist/index.js";
import { verdict } from "./compare.mjs";
import { generate } from "./generate.mjs";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const options = {
  seed: { type: "string", default: "1" },
  size: { type: "string", default: "3000" },
  record: { type: "boolean" },
};
const { values: flags, positionals } = parseArgs({ allowPositionals: true, options });

const LIMITS = { encoding: "utf8", maxBuffer: 1 << 28, timeout: 90_000, killSignal: "SIGKILL" };

/** For each script the numbers that it leaves, or null if it fails or leaves no finite matrix. */
function answersOf(language, scripts) {
  const folder = mkdtempSync(join(tmpdir(), "differential-"));
  writeFileSync(join(folder, "scripts.json"), JSON.stringify(scripts));
  const [program, ...words] = language.command(here(language.driver), join(folder, "scripts.json"));
  const { stdout, stderr, error } = spawnSync(program, words, { cwd: folder, ...LIMITS });
  rmSync(folder, { recursive: true });
  const lines = stdout?.match(/(?<=^@ ).*(?=\r?\n)/gm) ?? [];
  if (lines.length === 0) throw new Error(`${program} gave no answer: ${error?.message ?? stderr.slice(-500)}`);
  const answers = lines.map((line) =>
    line
      .trim()
      .split(" ")
      .map((word) => Number(Number(word).toPrecision(11))),
  );
  // A script may crash or hang its interpreter, which then goes on with the next. The first is repeated, as it is known to work.
  const rest = scripts.slice(lines.length + 1);
  const later = rest.length > 0 ? answersOf(language, [scripts[0], ...rest]).slice(1) : [];
  const all = [...answers.map((numbers) => (numbers.every(Number.isFinite) ? numbers : null)), null, ...later];
  return all.slice(0, scripts.length);
}

for (const name of positionals.length > 0 ? positionals : ["matlab", "python", "julia", "scilab"]) {
  const language = await import(`./${name}.mjs`);
  const bodies = generate(language, Number(flags.seed), Number(flags.size)).filter(language.isComparable ?? Boolean);
  const answers = answersOf(
    language,
    bodies.map((body) => language.head + body),
  );
  const valid = bodies.map((body, k) => [body, answers[k]]).filter(([, answer]) => answer !== null);
  const cases = valid.map(([body, answer]) => [body, answer, verdict(library, name, language.head + body, answer)]);
  const wrong = cases.filter(([, , found]) => found !== "same" && found !== "refused");
  for (const [body, answer, found] of wrong)
    console.log(`${JSON.stringify(body)}\n  ours ${found}\n  theirs ${answer.join(" ")}`);
  const count = (wanted) => cases.filter(([, , found]) => found === wanted).length;
  console.log(
    `${name}: ${bodies.length} scripts, ${cases.length} with an answer, ${count("same")} same, ${count("refused")} refused, ${wrong.length} misread`,
  );
  if (wrong.length > 0) process.exitCode = 1;
  if (flags.record)
    writeFileSync(
      here(`../../test/input/recorded/${name}.json.gz`),
      gzipSync(JSON.stringify({ head: language.head, cases })),
    );
}
