// A cross-check of rounded data as text: the structure that each tolerance gives, and which one was meant.
import type { CrossCheck, Meant } from "../api/cross-check.js";
import { decadesOf, type JudgedRange } from "../api/meant.js";
import { MEMBERS, STRUCTURE_NAMES, structureOf } from "../api/structure.js";
import type { Structure } from "../api/types.js";
import { windowLine } from "./check.js";
import { warningSections } from "./sections.js";
import { columns, labelled, structureCell, windowEnds, wrapped } from "./text.js";

type Member = keyof Structure;

export function described(structure: Partial<Structure>, members: readonly Member[]): string[] {
  return members.map((name) => `${STRUCTURE_NAMES[name]}: ${structureCell(structure[name] ?? [])}`);
}

/** All but the empty lists. */
function present(structure: Partial<Structure>): Member[] {
  return MEMBERS.filter((name) => String(structure[name] ?? "") !== "");
}

/** The members in which a structure departs from another. */
function departures(found: Structure, from: Partial<Structure>): Member[] {
  return MEMBERS.filter((name) => from[name] !== undefined && String(from[name]) !== String(found[name]));
}

/** What describes a range: the numbers of zeros and poles, and whatever else changes with the tolerance. */
export function membersToShow(ranges: readonly JudgedRange[]): Member[] {
  const varies = (name: Member): boolean =>
    new Set(ranges.flatMap(({ structure }) => (structure ? String(structure[name]) : []))).size > 1;
  return MEMBERS.filter((name) => name === "finiteZeros" || name === "finitePoles" || varies(name));
}

function rangeTable(ranges: readonly JudgedRange[]): string[] {
  const shown = membersToShow(ranges);
  const rows = ranges.map(({ structure, meant, ...range }) => [
    windowEnds(range).join(" to "),
    decadesOf(range).toFixed(1),
    ...(structure
      ? [...shown.map((name) => structureCell(structure[name])), meant ? "<- meant" : ""]
      : ["A − λE seems singular"]),
  ]);
  return columns([["rtol", "decades", ...shown.map((name) => STRUCTURE_NAMES[name]), ""], ...rows], 3);
}

const SOURCES: Readonly<Record<Meant["source"], string>> = {
  stated: "as stated",
  default: "what the default finds, with no warning",
  none: "not known, as the default has a warning; state it, as in --expect poles=8",
};

export function meantVerdict({ structure, agree }: Meant): string {
  return structure
    ? `Floating point ${agree ? "finds" : "does not find"} the structure that was meant.`
    : "The data is rounded, and it is not clear which structure was meant.";
}

export function formatMeant({ exact, float }: CrossCheck, meant: Meant): string {
  const { source, structure, ranges, window } = meant;
  const [found, written] = [float, exact].map(structureOf);
  const compared = (other: Structure): string[] => {
    const members = structure ? departures(other, structure) : present(other);
    return members.length > 0 ? described(other, members) : ["the same"];
  };
  const members = source === "stated" ? (Object.keys(structure ?? {}) as Member[]) : present(structure ?? {});
  return [
    meantVerdict(meant),
    "",
    ...rangeTable(ranges),
    "",
    ...labelled([
      ["Meant", [...wrapped(SOURCES[source]), ...described(structure ?? {}, members)]],
      ["Floating point", compared(found)],
      ["As written", [...compared(written), "(--as-written compares with that)"]],
      ["Safe window", window ? [windowLine(window)] : structure ? ["none: no rtol gives what was meant"] : []],
      ...warningSections([float]),
    ]),
  ].join("\n");
}
