// Models as Python's `repr` shows those of SciPy and python-control: a call whose arguments are arrays.

import type { SampleTime } from "../../evaluate/value.js";
import type { SignalNames } from "../../model.js";
import { pythonNames, sampleTimeIn } from "./captions.js";
import { takeContinued } from "./code.js";
import type { Lines } from "./lines.js";

const REPR = /^(TransferFunction|StateSpace|ZerosPolesGain)(?:Continuous|Discrete)?\((?:$|\[*array\()/;
/** How many arguments come before the sample time. */
const DATA: Readonly<Record<string, number>> = { TransferFunction: 2, ZerosPolesGain: 3, StateSpace: 4 };

export type Repr = { readonly dt?: SampleTime; readonly names: SignalNames } & (
  | { readonly kind: "transfer"; readonly text: string }
  | { readonly kind: "system"; readonly parts: ReadonlyMap<string, string> }
);

export function opensRepr(text: string): boolean {
  return REPR.test(text);
}

/** The arguments of a call that is all of the text; undefined if it is not. */
function argumentsOf(call: string): string[] | undefined {
  const given: string[] = [];
  let [depth, start] = [0, call.indexOf("(") + 1];
  for (let at = start; at < call.length; at++) {
    if (depth === 0 && ",)".includes(call[at])) {
      given.push(call.slice(start, at).trim());
      if (call[at] === ")") return at === call.length - 1 ? given : undefined;
      start = at + 1;
    } else if ("([".includes(call[at])) depth++;
    else if (")]".includes(call[at])) depth--;
  }
  return undefined;
}

/** Takes the model that comes next, if one does. Its keywords other than `dt` are labels. */
export function takeRepr(lines: Lines): Repr | undefined {
  const className = REPR.exec(lines.peek())?.[1];
  if (className === undefined) return undefined;
  const call = takeContinued(lines.take(), lines).replace(/\s+/g, " ");
  const given = argumentsOf(call.replace(/, (?:dtype=\w+|shape=\([\d, ]*\))/g, "")) ?? [];
  const [data, rest] = [given.slice(0, DATA[className]), given.slice(DATA[className])];
  const time = rest.map((text) => text.replace(/^dt(?:: |=)/, "")).find((text) => !text.includes("=")) ?? "None";
  if (data.length < DATA[className] || !/^(?:None|True|[\d.]+(?:e[-+]?\d+)?)$/.test(time))
    throw lines.error("syntax", `this ${className} is not as Python prints one; the paste may be incomplete`);
  const [dt, names] = [sampleTimeIn(time), pythonNames(rest.join())];
  if (className === "StateSpace")
    return { kind: "system", parts: new Map(data.map((text, k) => ["ABCD"[k], text])), dt, names };
  return {
    kind: "transfer",
    text: `${className === "TransferFunction" ? "tf" : "zpk"}(${data.join(", ")})`,
    dt,
    names,
  };
}
