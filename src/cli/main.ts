// No signal handler is installed while the library works: it is synchronous, so a handler would wait for it.
import { CommanderError } from "commander";
import { setTextReader } from "../input/text-reader.js";
import { EVERY_LANGUAGE } from "../input/with-text.js";
import { describeFailure } from "./failure.js";
import { complain, STATUS } from "./output.js";
import { createProgram } from "./program.js";

setTextReader(EVERY_LANGUAGE);
createProgram(process.argv)
  .parseAsync()
  .catch((error: unknown) => {
    if (!(error instanceof CommanderError)) complain(describeFailure(error));
    if (!(error instanceof CommanderError) || error.exitCode !== 0) process.exitCode = STATUS.badInput;
  });
