// The commands and their help. Each command's code is loaded only when it runs.
import { createRequire } from "node:module";
import { Command, CommanderError } from "commander";
import { visible } from "../report/text.js";
import { usageError } from "./failure.js";
import { type Flags, optionsNamed, withTimeDomain } from "./flags.js";
import { print, type Status, writeError, writeOutput } from "./output.js";

interface Definition {
  readonly description: string;
  readonly usage: string;
  readonly files: string;
  readonly flags: readonly (keyof Flags)[];
  readonly examples: readonly string[];
  /** It has work to do without any argument, where the others print their help. */
  readonly bare?: boolean;
  readonly load: (flags: Flags) => Promise<{ run(files: readonly string[], flags: Flags): Promise<Status> }>;
}

const ONE_MODEL = {
  usage: "[options] FILE... | -e TEXT | -",
  files:
    "one model: a script or other text, JSON, CSV, .mat, .npz or .mtx; several files such as A.mtx B.mtx C.mtx; or - for standard input",
};
const CHANNELS = ["inputs", "outputs"] as const;
const READING = ["expression", "model", "set", "language", ...CHANNELS] as const;
const ARITHMETIC = ["arithmetic", "fast", "atol", "rtol", "balance", "digits", "prove"] as const;

const ANALYSIS: Definition = {
  ...ONE_MODEL,
  description: "Find the zeros, poles, Kronecker indices and rank of a rational matrix or a linear system.",
  flags: [
    ...READING,
    "list",
    "parameter",
    "range",
    ...ARITHMETIC,
    "invariant",
    "directions",
    "modes",
    "table",
    "csv",
    "discrete",
    "continuous",
    "stability",
    "require",
    "all",
    "plot",
    "json",
  ],
  examples: ["-e '[1/(s+1), 2/(s+3); 1/(s+1), 1/(s+1)]'", "plant.mat --plot map.svg", "A.mtx B.mtx C.mtx --json"],
  load: ({ parameter, range }) =>
    parameter || range ? import("./commands/family.js") : import("./commands/analyze.js"),
};

const SUBCOMMANDS: Readonly<Record<string, Definition>> = {
  reduce: {
    ...ONE_MODEL,
    description:
      "Print the model without what cancels, for MATLAB, Python, Julia, Scilab or LaTeX, or save it as .mat or .npz.",
    flags: [
      ...READING,
      "arithmetic",
      "fast",
      "atol",
      "rtol",
      "balance",
      "discrete",
      "continuous",
      "part",
      "boundary",
      "as",
      "side",
      "to",
      "out",
    ],
    examples: ["reduce plant.m", "reduce plant.mat --as entries --to latex", "reduce plant.m --out minimal.py"],
    load: () => import("./commands/reduce.js"),
  },
  check: {
    ...ONE_MODEL,
    description: "Compare floating point with exact arithmetic, and find the safe tolerances.",
    flags: [...READING, ...ARITHMETIC, "expect", "asWritten", "discrete", "continuous", "all", "plot", "json"],
    examples: [
      "check plant.m --rtol 1e-12",
      "check computed.mat --expect poles=8",
      "check plant.m --plot decisions.svg",
    ],
    load: () => import("./commands/check.js"),
  },
  verify: {
    ...ONE_MODEL,
    description: "Judge the poles, zeros or minimal model that another tool has found.",
    flags: [...READING, "poles", "zeros", "reduced", "rank", "degree", "agree", "invariant", ...ARITHMETIC, "json"],
    examples: ["verify plant.m --zeros tzero.txt --invariant", "verify plant.mat --reduced minreal.mat"],
    load: () => import("./commands/verify.js"),
  },
  sweep: {
    description: "Try a grid of tolerances on many models, and guard the result with a baseline.",
    usage: "[options] FILE... | FOLDER",
    files: "models, folders of models, or JSON lists of {id, input}",
    flags: [...CHANNELS, "rtols", "balance", "expect", "asWritten", "save", "baseline", "plot", "json"],
    examples: ["sweep models --save baseline.json", "sweep models --baseline baseline.json"],
    load: () => import("./commands/sweep.js"),
  },
  form: {
    ...ONE_MODEL,
    description: "Print the Smith–McMillan form, with the zero and pole polynomials.",
    flags: [...READING, "discrete", "continuous", "transforms", "latex", "variable", "json"],
    examples: ["form -e '[1/s, 1; 0, s]'", "form plant.m --latex --variable z"],
    load: () => import("./commands/form.js"),
  },
  page: {
    description: "Write one HTML file that does the analysis in a browser, offline and without Node.",
    usage: "[FILE.html]",
    files: "the file to write (default: mcmillan.html)",
    flags: [],
    examples: ["page", "page public/index.html"],
    bare: true,
    load: () => import("./commands/page.js"),
  },
  serve: {
    description:
      "Answer the Python or the MATLAB client on standard input and output. The clients start it themselves.",
    usage: "[--mat]",
    files: "none",
    flags: ["mat"],
    examples: ["serve < requests.jsonl"],
    bare: true,
    load: () => import("./commands/serve.js"),
  },
};

function define(command: Command, { description, usage, files, flags, examples, bare, load }: Definition): void {
  command.description(description).usage(usage).argument("[FILE...]", files);
  for (const option of optionsNamed(flags)) command.addOption(option);
  const statuses = "Exit status: 0 done, 1 a disagreement, a regression or an unmet requirement, 2 bad input or usage.";
  command.addHelpText("after", `\nExamples:\n${examples.map((line) => `  mcmillan ${line}\n`).join("")}\n${statuses}`);
  command.action(async (paths: string[], given: Flags) => {
    if (!bare && paths.length === 0 && Object.keys(given).length === 0) command.help({ error: true });
    process.exitCode = await (await load(given)).run(paths, withTimeDomain(given));
  });
}

/** Commander's own flag would have the package's manifest read on every run. */
function printVersion(): never {
  const { version } = createRequire(import.meta.url)("mcmillan/package.json") as { version: string };
  print(version);
  throw new CommanderError(0, "commander.version", version);
}

/** A subcommand that the arguments do not name gets no more than its line in the help. */
export function createProgram(args: readonly string[]): Command {
  const program = new Command("mcmillan")
    .exitOverride()
    .enablePositionalOptions()
    .helpCommand(true)
    .configureHelp({ subcommandTerm: (command) => command.name() })
    .configureOutput({
      writeOut: writeOutput,
      writeErr: writeError,
      outputError: (message, write) => write(message.replace(/^error:/, "mcmillan:").replace(/[^\n]+/g, visible)),
    })
    .hook("preSubcommand", (root, command) => {
      if (Object.keys(root.opts()).length > 0) throw usageError(`write "${command.name()}" first, then its options`);
    });
  for (const [name, definition] of Object.entries(SUBCOMMANDS)) {
    if (args.includes(name)) define(program.command(name), definition);
    else program.command(name).description(definition.description);
  }
  define(program, ANALYSIS);
  return program.option("-V, --version", "output the version number").on("option:version", printVersion);
}
