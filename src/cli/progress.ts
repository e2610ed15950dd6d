// A progress bar on a terminal. It changes no mode and hides no cursor, so Ctrl-C has nothing to restore.
import type { Options } from "../api/types.js";
import { writeError } from "./output.js";

export interface Terminal {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string): unknown;
}

const DELAY_MS = 1000;
/** About so much text is read in that time. */
const SLOW_BYTES = 10_000_000;
const REDRAW_MS = 100;
const WIDTH = 24;
const CLEAR = "\r\x1b[K";

/** Node's streams are slow to load, so this one is touched only once a bar is due. */
const STANDARD_ERROR: Terminal = {
  get isTTY() {
    return process.stderr.isTTY;
  },
  get columns() {
    return process.stderr.columns;
  },
  write: (text) => writeError(text),
};

function bar(phase: string, share: number): string {
  const done = Math.min(1, Math.max(0, share || 0));
  const filled = "#".repeat(Math.round(done * WIDTH)).padEnd(WIDTH, "-");
  return `[${filled}] ${String(Math.floor(done * 100)).padStart(3)}% ${phase}`;
}

/** Returns whether the terminal can show it. A line that wraps could not be cleared. */
function draw(terminal: Terminal, line: string): boolean {
  if (!terminal.isTTY || process.env.TERM === "dumb") return false;
  terminal.write(CLEAR + line.slice(0, (terminal.columns || 80) - 1));
  return true;
}

/** The readers report no progress, so input that is known to take long gets a line from the start. */
export function whileReading<R>(bytes: number, read: () => R, terminal: Terminal = STANDARD_ERROR): R {
  const drawn = bytes >= SLOW_BYTES && draw(terminal, `reading ${Math.round(bytes / 1e6)} MB`);
  try {
    return read();
  } finally {
    if (drawn) terminal.write(CLEAR);
  }
}

/** Runs `work`, with a bar once it has lasted a second. The bar is gone when this returns or throws. */
export function withProgress<R>(
  work: (onProgress: Options["onProgress"]) => R,
  terminal: Terminal = STANDARD_ERROR,
  now: () => number = () => 1000 * process.uptime(),
): R {
  let due = now() + DELAY_MS;
  let drawn = false;
  try {
    return work((phase, share) => {
      if (now() < due) return;
      due = now() + REDRAW_MS;
      drawn = draw(terminal, bar(phase, share));
    });
  } finally {
    if (drawn) terminal.write(CLEAR);
  }
}
