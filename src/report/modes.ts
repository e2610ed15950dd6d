// What a system hides from its transfer function, and what that means for its stability.
import type { Modes } from "../api/modes.js";
import type { Hidden, Root } from "../api/types.js";
import type { Region } from "./region.js";
import { rootLines, type SummaryOptions } from "./sections.js";
import { counted, indexList, type Section, total } from "./text.js";

type Lists = Pick<Hidden, "uncontrollable" | "unobservable"> & Partial<Hidden>;

/** A mode that is both uncontrollable and unobservable is listed twice. */
function hiddenModes(lists: Lists | undefined): Root[] {
  return lists ? [...lists.uncontrollable, ...lists.unobservable, ...(lists.cancelled ?? [])] : [];
}

/** What to say first of a system with a hidden mode that does not decay. */
export function alarm(modes: Lists | undefined, region: Region): string | null {
  const sides = hiddenModes(modes).map(region.side);
  if (sides.every((side) => side === "inside")) return null;
  const mode = sides.includes("outside")
    ? `an UNSTABLE mode ${region.words.outside}`
    : `a mode ${region.words[sides.includes("edge") ? "edge" : "near"]}`;
  return `${mode} is hidden: it cancels from the transfer function, and no feedback from the outputs can move it`;
}

export function indexText(index: number): string {
  if (index === 0) return "0: there is no algebraic equation";
  return index === 1 ? "1: impulse-free" : `${index}: not impulse-free`;
}

/** `modes` adds what lies at infinity, and the indices. */
export function modeSections(
  hidden: Hidden,
  modes: Modes | undefined,
  region: Region,
  options: SummaryOptions,
): Section[] {
  const infinite = (name: "uncontrollable" | "unobservable"): number => total(modes?.[`${name}AtInfinity`] ?? []);
  const kind = (name: "uncontrollable" | "unobservable"): string[] => [
    ...(hidden[name].length > 0 || infinite(name) === 0
      ? rootLines(`${name} mode`, hidden[name], region, options)
      : []),
    ...(infinite(name) > 0 ? [`${counted(infinite(name), `${name} mode`)} at infinity`] : []),
  ];
  const areAny =
    hidden.uncontrollable.length + hidden.unobservable.length + infinite("uncontrollable") + infinite("unobservable") >
    0;
  const indices =
    modes &&
    `controllability: ${indexList(modes.controllabilityIndices)}; observability: ${indexList(modes.observabilityIndices)}`;
  return [
    ["Hidden", areAny ? [...kind("uncontrollable"), ...kind("unobservable")] : []],
    ["Cancelled", hidden.cancelled.length > 0 ? rootLines("cancelled pole", hidden.cancelled, region, options) : []],
    ["Indices", options.modes && indices ? [indices] : []],
    ["DAE index", modes && modes.index > 0 ? [indexText(modes.index)] : []],
  ];
}
