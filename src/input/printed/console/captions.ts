// The lines around the display of a model: its title, its sample time, and what closes it.

import type { McMillanError } from "../../../errors.js";
import { deadTime, type SampleTime, UNSPECIFIED } from "../../evaluate/value.js";
import type { SignalNames } from "../../model.js";
import { signalsUnder } from "../../signals.js";
import { heading, type Lines } from "./lines.js";

/** What the lines before a display say about it. */
export interface Title {
  readonly name?: string;
  readonly inputs?: number;
  readonly outputs?: number;
  readonly names?: SignalNames;
  readonly dt?: SampleTime;
}

const PYTHON_TITLE = /<(?:TransferFunction|StateSpace|Linear\w+System)>: *(.*)$/;
const OTHER_TITLE =
  /^(?:Transfer function|Zero\/pole\/gain):$|^(?:\w+\.)*(?:TransferFunction|RationalTransferFunction|(?:Named|Descriptor|Hetero)?StateSpace)\{.*\}:?$|\(state-space system:\)$/;
const IDENTIFIED = /^\w+-time identified state-space model:$/;
const PYTHON_SIGNALS = /^(Inputs|Outputs|States) \((\d+)\):/;
const PYTHON_TIME = /^dt ?= ?(True|None|[\d.]+(?:e[-+]?\d+)?)$/;
const SAMPLE_TIME = /^Sampl(?:e|ing) time: *(unspecified|-?[\d.]+(?:e[-+]?\d+)?)/i;
const FOOTER = /^(?:(?:Continuous|Discrete)-time .*(?:function|model|controller)|Static gain|P-only controller)\b/;
const DELAY =
  /^(?:(?:Input|Output|I\/O|Internal|Transport) delays?(?: \(.*\))?:|Delays?:|\(values computed with all internal delays)/i;

/** A sample time as it is printed: a number, Python's None, or a word for one that is not given. */
export function sampleTimeIn(text: string): SampleTime | undefined {
  return text === "None" ? undefined : Number(text) >= 0 ? Number(text) : UNSPECIFIED;
}

/** Whether a line is one that only the display of a model has. */
export function isCaption(text: string): boolean {
  return [PYTHON_TITLE, OTHER_TITLE, FOOTER].some((pattern) => heading(pattern, text));
}

export function statesTiming(text: string): boolean {
  return [SAMPLE_TIME, DELAY].some((pattern) => heading(pattern, text));
}

/** The names in lists such as `Inputs (2): ['a', 'b']` or `inputs=['a', 'b']`. */
export function pythonNames(text: string): SignalNames {
  const lists = [...text.matchAll(/\b(inputs|outputs|states)(?: \(\d+\): |=)\[((?:'[^']*'|[, ])*)\]/gi)];
  const names = (list: string): string[] => list.split("'").filter((_, k) => k % 2 === 1);
  return Object.fromEntries(lists.map(([, key, list]) => [signalsUnder(key), names(list)]));
}

/** Takes the title of a model, if one comes next. */
export function takeTitle(lines: Lines): Title | undefined {
  if (lines.takeIf(IDENTIFIED)) {
    while (lines.takeIf(/^(?:dx\/dt|x\(t\+Ts\)|y\(t\)) = /));
    return {};
  }
  // A script may print a title of its own before Python's.
  const other = heading(PYTHON_TITLE, lines.peek()) ? null : lines.takeIf(OTHER_TITLE);
  const python = lines.takeIf(PYTHON_TITLE);
  if (!python) {
    if (!other) return undefined;
    // Scilab lists the names of the fields.
    lines.takeIf(/^[!"]lss\b/);
    return {};
  }
  const counts = new Map<string, number>();
  let listed = "";
  for (let found = PYTHON_SIGNALS.exec(lines.peek()); found; found = PYTHON_SIGNALS.exec(lines.peek())) {
    counts.set(found[1], Number(found[2]));
    // A long list of names is wrapped.
    do listed += ` ${lines.take()}`;
    while (!listed.endsWith("]") && lines.get(lines.at) !== "");
  }
  const time = lines.takeIf(PYTHON_TIME)?.[1];
  return {
    name: /^\p{L}\w*$/u.test(python[1]) ? python[1] : undefined,
    inputs: counts.get("Inputs"),
    outputs: counts.get("Outputs"),
    names: pythonNames(listed),
    dt: time === undefined ? undefined : sampleTimeIn(time),
  };
}

export interface Ending {
  readonly dt?: SampleTime;
  /** The dead time that the display goes on to state. */
  readonly delay?: McMillanError;
  /** Some line has said that this was a model. */
  readonly closed: boolean;
}

function stated(lines: Lines, before: Ending): Ending | undefined {
  const time = lines.takeIf(SAMPLE_TIME);
  if (time) return { ...before, dt: sampleTimeIn(time[1]), closed: true };
  if (!lines.takeIf(DELAY)) return undefined;
  const { code, reason } = deadTime();
  return { ...before, delay: lines.error(code, reason), closed: true };
}

/** Takes the remarks after a display, up to its closing line. `isRemark` is false for a line that starts something new. */
export function takeEnding(lines: Lines, isRemark: () => boolean): Ending {
  const python = lines.takeIf(PYTHON_TIME)?.[1];
  if (python !== undefined) return { dt: sampleTimeIn(python), closed: true };
  let [ending, adjacent]: [Ending, Ending?] = [{ closed: false }];
  while (!lines.takeIf(FOOTER)) {
    const more = stated(lines, ending);
    if (more) ending = more;
    else {
      adjacent ??= ending;
      // Without a closing line, a sample time further down may be that of anything.
      if (lines.peek() === "" || !isRemark()) return { ...adjacent, delay: ending.delay };
      lines.take();
    }
  }
  const dt = ending.dt ?? (lines.get(lines.at - 1).includes("Discrete") ? UNSPECIFIED : 0);
  // Julia states delays after the closing line.
  return { ...(stated(lines, ending) ?? ending), dt, closed: true };
}
