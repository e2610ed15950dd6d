// What the clients run: each line of standard input calls one function of the library.
import { createInterface } from "node:readline";
import { isFunctionName } from "../../api/honoured.js";
import type { Options, Warning } from "../../api/types.js";
import { McMillanError } from "../../errors.js";
import * as library from "../../index.js";
import { labelled } from "../../report/text.js";
import { describeFailure, usageError } from "../failure.js";
import type { Flags } from "../flags.js";
import { STATUS, type Status, writeOutput } from "../output.js";
import { jsonReply, matReply } from "../serve/reply.js";
import { type Request, readRequest } from "../serve/request.js";
import { type Shaped, shaped } from "../serve/shape.js";

type Callable = (...args: readonly unknown[]) => unknown;

const textOf = (sections: readonly library.SummarySection[]): string =>
  labelled(sections.map(({ label, lines }) => [label, lines])).join("\n");

/** One flat record, with the text that the command prints. */
function summary(model: library.Model, options: Options): object {
  const { analysis, sections, ...extras } = library.summarize(model, options);
  return { ...analysis, ...extras, text: textOf(sections) };
}

function verification(...args: Parameters<typeof library.verify>): object {
  const result = library.verify(...args);
  return { ...result, text: textOf(library.summarizeVerification(result)) };
}

/** Every function that takes a model and the usual options. */
const FUNCTIONS: ReadonlyMap<string, unknown> = new Map<string, unknown>([
  ...Object.entries(library).filter(([name]) => isFunctionName(name) && name !== "structureOver"),
  ["summarize", summary],
  ["verify", verification],
  ["analyzeFamily", library.analyzeFamily],
]);

const PARENT = process.ppid;

/** A client that was killed cannot stop the work that it asked for. */
function endIfOrphaned(): void {
  if (process.ppid !== PARENT) process.kill(process.pid);
}

function answer({ call, operands, options }: Request): object {
  const run = FUNCTIONS.get(call) as Callable | undefined;
  if (!run)
    throw usageError(
      `there is no function ${JSON.stringify(call)}; the functions are ${[...FUNCTIONS.keys()].join(", ")}`,
    );
  const warnings = new Map<string, Warning>();
  const onWarning = (warning: Warning): void => void warnings.set(warning.message, warning);
  const result = run(...operands, { ...options, onWarning, onProgress: endIfOrphaned });
  return { result, warnings: [...warnings.values()] };
}

function replyTo(line: string, fromOne: boolean): Shaped {
  try {
    return shaped(answer(readRequest(line, fromOne)));
  } catch (error) {
    if (!(error instanceof McMillanError)) return { error: { code: "internal", message: describeFailure(error) } };
    const { code, message, reason, place } = error;
    return shaped({ error: { code, message, reason, place } });
  }
}

export async function run(paths: readonly string[], { mat = false }: Flags): Promise<Status> {
  if (paths.length > 0) throw usageError("serve takes no file; it reads requests from standard input");
  for await (const line of createInterface({ input: process.stdin, crlfDelay: Infinity })) {
    writeOutput((mat ? matReply : jsonReply)(replyTo(line, mat)));
    if (mat) break;
  }
  return STATUS.done;
}
