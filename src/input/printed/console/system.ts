// State-space models, which every console displays as one matrix after the other.

import { type SampleTime, UNSPECIFIED } from "../../evaluate/value.js";
import type { SignalNames } from "../../model.js";
import { takeContinued } from "./code.js";
import { heading, type Lines } from "./lines.js";
import type { Headings } from "./matrix.js";
import { takeValue } from "./value.js";

/** `A =`, Octave's `sys.a =`, Scilab's `S(2) = A matrix =`, and "State matrix A:" of DescriptorSystems.jl. */
const PART_HEADINGS = [
  /^(?:(?<owner>[\w.]+)\.)?(?<letter>[A-Ea-eK]) ?=\s*(?=$|\[)/,
  /^\w*\(\d\) *= (?<letter>[A-D]) matrix =$/,
  /^\w+ matrix (?<letter>[A-E]):$/,
];

export interface Part {
  /** In capitals. */
  readonly letter: string;
  readonly owner?: string;
  readonly heading: string;
}

/** The matrix of a system whose heading is the next line. */
export function partAt(lines: Lines): Part | undefined {
  const text = lines.peek().slice(0, 100);
  const found = PART_HEADINGS.map((pattern) => heading(pattern, text)).find(Boolean);
  return found?.groups && { letter: found.groups.letter.toUpperCase(), owner: found.groups.owner, heading: found[0] };
}

/** Scilab goes on with the initial state and the time domain: "c", "d", a sample time, or nothing. */
function takeScilabTime(lines: Lines): SampleTime | undefined {
  if (lines.takeIf(/= X0 \(initial state\) =$/)) takeValue(lines);
  const domain = lines.takeIf(/= Time domain =$/) ? lines.take() : "";
  return /^"?d"?$/.test(domain) ? UNSPECIFIED : Number(domain) || undefined;
}

export interface ShownSystem {
  readonly parts: ReadonlyMap<string, string>;
  /** The way in which it is printed shows that it is one model. */
  readonly labelled: boolean;
  /** Each matrix is on the line of its name, as in a script. */
  readonly inline: boolean;
  readonly dt?: SampleTime;
  readonly names: SignalNames;
}

/** A matrix on the line of its name, as python-control prints it. NumPy alone leaves out the commas. */
function takeInline({ heading }: Part, lines: Lines): string | undefined {
  const text = takeContinued(lines.take().slice(heading.length), lines);
  return /^\[(?:\[[^,;]*\])?\]$/.test(text) ? text : undefined;
}

/** Takes the matrices of a system, if they come next. A static gain has only D; the noise input K is left aside. */
export function takeSystem(lines: Lines): ShownSystem | undefined {
  const start = lines.at;
  const first = partAt(lines);
  const inline = lines.peek() !== first?.heading;
  const parts = new Map<string, string>();
  const headings: Record<string, Headings> = {};
  let [labelled, end] = [inline, start];
  for (let part = first; part && part.owner === first?.owner && !parts.has(part.letter); part = partAt(lines)) {
    if (inline === (lines.peek() === part.heading)) break;
    if (!inline) lines.take();
    labelled ||= /^[\p{L}?]/u.test(lines.peek()) && !partAt(lines);
    // Julia prints nothing for an empty matrix.
    headings[part.letter] = { rows: [], columns: [] };
    const text = inline
      ? takeInline(part, lines)
      : partAt(lines)
        ? "[]"
        : takeValue(lines, headings[part.letter])?.text;
    if (text === undefined) break;
    parts.set(part.letter, text);
    end = lines.at;
  }
  const complete = [...(parts.size === 1 && !inline ? "D" : "ABCD")].every((letter) => parts.has(letter));
  // An E that could not be read must not be lost.
  lines.at = end;
  const names = { inputNames: headings.D?.columns, outputNames: headings.D?.rows, stateNames: headings.A?.rows };
  if (complete && (parts.has("E") || partAt(lines)?.letter !== "E"))
    return { parts, labelled, inline, names, dt: takeScilabTime(lines) };
  lines.at = start;
  return undefined;
}
