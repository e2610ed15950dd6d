// Standard output and error. The command never calls `process.exit`, which would cut long output short on a pipe.
import { visible } from "../report/text.js";
import { systemCause } from "./failure.js";

export const STATUS = { done: 0, disagreement: 1, badInput: 2 } as const;
export type Status = (typeof STATUS)[keyof typeof STATUS];

export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

/** One line on standard error. */
export function complain(message: string): void {
  process.stderr.write(`mcmillan: ${visible(message)}\n`);
}

/** A reader that has seen enough, such as `head`, is no error. A full disk is one. */
export function watchStreams(): void {
  process.stderr.on("error", () => {});
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EPIPE" || error.code === "ECONNRESET") return;
    complain(`cannot write the output: ${systemCause(error)}`);
    process.once("exit", () => {
      process.exitCode = STATUS.badInput;
    });
  });
}
