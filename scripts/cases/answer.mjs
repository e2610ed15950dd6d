// The `expected` of a case, as structure.gp works it out from the `input`.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import Big from "big.js";

const SCRIPT = fileURLToPath(new URL("structure.gp", import.meta.url));
const SETTINGS = ["realprecision=300", "parisizemax=1G", "nbthreads=1", "debugmem=0"];
const SECONDS = 120;
const DECIMAL = /(\d+\.?\d*|\.\d+)(?:e([+-]?\d+))?/gi;
const CALLS = { R: "ofMatrix", MN: "ofPencil", ABCD: "ofSystem", ABCDE: "ofSystem" };

/** An entry in GP's syntax. Decimals become fractions, as GP would round them. */
function entryText(entry, variables) {
  const shape = String(entry).replace(DECIMAL, "0").replace(/\s/g, "");
  // GP runs whatever it is given, joins "1 2" into 12, and has its own meanings for ++, -- and /*.
  if (!new RegExp(`^[-+*/^()0${variables}]+$`).test(shape) || /[0si)][0si(]|\+\+|--|\/\*/.test(shape)) {
    throw new Error(
      `cannot read ${JSON.stringify(entry)}: use numbers, ${[...variables].join(", ")} and + - * / ^ ( )`,
    );
  }
  return String(entry)
    .replace(DECIMAL, (_, mantissa, exponent = "0") => {
      const [whole, fraction = ""] = mantissa.split(".");
      return `(${whole}${fraction}*10^(${Number(exponent) - fraction.length}))`;
    })
    .replace(/\s/g, "")
    .replaceAll("i", "I");
}

function matrixText(name, rows) {
  if (
    !Array.isArray(rows) ||
    !rows[0]?.length ||
    !rows.every((row) => Array.isArray(row) && row.length === rows[0].length)
  ) {
    throw new Error(`${name} must be a list of rows of one length, and not empty`);
  }
  const variables = name === "R" ? "si" : "i";
  return `Mat([${rows.map((row) => row.map((entry) => entryText(entry, variables)).join(",")).join(";")}])`;
}

function runGp(input) {
  const names = Object.keys(input ?? {}).sort();
  const call = CALLS[names.join("")];
  if (!call) throw new Error("the input must be {R}, {M, N}, {A, B, C, D} or {A, B, C, D, E}");
  const words = ["-q", "-f", ...SETTINGS.flatMap((setting) => ["-D", setting]), SCRIPT];
  const { stdout, stderr, error } = spawnSync(process.env.GP ?? "gp", words, {
    input: `print(${call}(${names.map((name) => matrixText(name, input[name])).join(",")}))\n`,
    encoding: "utf8",
    timeout: SECONDS * 1000,
    maxBuffer: 1 << 28,
  });
  if (error) throw new Error(`gp gave no answer: ${error.message}`);
  if (!stdout.startsWith("[")) throw new Error(`gp gave no answer:\n${stderr.trimEnd()}`);
  // GP prints vectors of integers and strings as JSON does.
  return JSON.parse(stdout);
}

const decimal = (text) => new Big(text.replace(" ", "")).toString();
const gaussian = (text) => text.replaceAll(" ", "").replace("I", "i");

const roots = (list) =>
  list
    .map(([re, im, orders]) => ({ re: decimal(re), im: decimal(im), orders }))
    .sort((a, b) => new Big(a.re).cmp(b.re) || new Big(a.im).cmp(b.im));

function matrixAnswer([rank, rki, lki, iz, ip, nf, nfp, [rmzeros, rmzeros1, rmpoles, rmpoles1], zeros, poles, form]) {
  return {
    ...{ rank, rki, lki, iz, ip, nf, nfp },
    id: { rmzeros, rmzeros1, rmpoles, rmpoles1 },
    zeros: roots(zeros),
    poles: roots(poles),
    smithMcMillan: form.map(([num, den]) => ({ num: num.map(gaussian), den: den.map(gaussian) })),
  };
}

function pencilAnswer([nrank, rki, lki, id, nf, zeros]) {
  return {
    nrank,
    rki,
    lki,
    id,
    nf,
    zeros: roots(zeros).map(({ re, im, orders }) => ({ re, im, multiplicity: orders[0] })),
  };
}

export function answerOf(input) {
  const [matrix, pencil] = runGp(input);
  return { ...(matrix && matrixAnswer(matrix)), ...(pencil && { pencil: pencilAnswer(pencil) }) };
}
