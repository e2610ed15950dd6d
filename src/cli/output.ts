// Standard output and error. The command never calls `process.exit`, which would cut long output short on a pipe.
import { writeSync } from "node:fs";
import type { Reading } from "../input/publish.js";
import { formatOrigin } from "../report/origin.js";
import { visible } from "../report/text.js";
import { systemCause } from "./failure.js";

export const STATUS = { done: 0, disagreement: 1, badInput: 2 } as const;
export type Status = (typeof STATUS)[keyof typeof STATUS];

type Channel = (text: string | Uint8Array) => void;

/**
 * Writes straight to a file descriptor, since loading Node's streams takes longer than a small analysis.
 * They take over where a write would block, and on Windows, whose console does not take UTF-8.
 */
function channel(name: "stdout" | "stderr", onError: (error: NodeJS.ErrnoException) => void): Channel {
  let state: "direct" | "stream" | "failed" = "direct";
  const fail = (error: NodeJS.ErrnoException): void => {
    state = "failed";
    onError(error);
  };
  const switchToStream = (): void => {
    state = "stream";
    process[name].on("error", fail);
  };
  return (text) => {
    let rest = Buffer.from(text);
    if (state === "direct" && process.platform === "win32") switchToStream();
    try {
      while (state === "direct" && rest.length > 0) rest = rest.subarray(writeSync(name === "stdout" ? 1 : 2, rest));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "EAGAIN") switchToStream();
      else fail(error as NodeJS.ErrnoException);
    }
    if (state === "stream") process[name].write(rest);
  };
}

export const writeError: Channel = channel("stderr", () => {});

/** A reader that has seen enough, such as `head`, is no error. A full disk is one. */
export const writeOutput: Channel = channel("stdout", (error) => {
  if (error.code === "EPIPE" || error.code === "ECONNRESET") return;
  complain(`cannot write the output: ${systemCause(error)}`);
  process.once("exit", () => {
    process.exitCode = STATUS.badInput;
  });
});

export function print(text: string): void {
  writeOutput(`${text}\n`);
}

/** Says which model was taken. Beside output that a program or a document will read, it goes to standard error. */
export function announce(reading: Reading, aside = false): void {
  const surprising = reading.others.length > 0 || reading.model.notes !== undefined;
  if (!aside || surprising) for (const line of formatOrigin(reading)) (aside ? complain : print)(line);
}

/** One line on standard error. */
export function complain(message: string): void {
  writeError(`mcmillan: ${visible(message)}\n`);
}
