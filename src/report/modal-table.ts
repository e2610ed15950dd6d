// The table of modes, as text and as CSV.
import type { ModalRow, Participation } from "../api/modal-table.js";
import { McMillanError } from "../errors.js";
import { checkedOptions } from "./arguments.js";
import { summarizeRoot } from "./root.js";
import { columns, decimal, shortNames, visible } from "./text.js";

export interface ModalCsvOptions {
  /** The model's `dt`. Frequencies are per sample if it is −1, which stands for a rate that is not given. */
  readonly dt?: number;
}

const STATES = 3;
/** In the text, a state with a smaller share is left out, unless it has the largest. */
const LEAST_SHARE = 0.05;
const ROWS = 40;

const unitsOf = (dt?: number): string[] => (dt === -1 ? ["rad/sample", "cycles/sample"] : ["rad/s", "Hz"]);
const frequenciesOf = ({ naturalFrequency }: ModalRow): number[] => [
  naturalFrequency,
  naturalFrequency / (2 * Math.PI),
];
const nameOf = ({ state, name }: Participation): string => name || `x${state + 1}`;

function remarksOn({ pole, controllable, observable, cancelled }: ModalRow): string[] {
  const hidden = [...(controllable ? [] : ["uncontrollable"]), ...(observable ? [] : ["unobservable"])];
  return [
    ...(pole.multiplicity > 1 ? [`multiplicity ${pole.multiplicity}`] : []),
    ...(cancelled ? ["cancelled"] : hidden),
  ];
}

/** A heading and a line for each mode. With `paired`, a complex pole stands for its conjugate too. */
export function modalLines(
  table: readonly ModalRow[],
  { dt, all, paired }: ModalCsvOptions & { all?: boolean; paired: boolean },
): string[] {
  if (table.length === 0) return ["none: there is no finite pole"];
  const shown = all ? table : table.slice(0, ROWS);
  const poles = shown.map(({ pole }) => pole);
  const leading = shown.map(({ participation }) =>
    participation.slice(0, STATES).filter(({ share }, k) => k === 0 || share >= LEAST_SHARE),
  );
  const names = [...new Set(leading.flat().map(nameOf))];
  const short = new Map(shortNames(names).map((text, k) => [names[k], text]));
  const rows = shown.map((row, k) => {
    const [value] = summarizeRoot(row.pole, poles)[0].lines;
    const shares = leading[k].map((part) => `${short.get(nameOf(part))} ${Math.round(100 * part.share)}%`);
    return [
      paired && row.pole.im > 0 ? value.replace(/^(?:(.*) \+ )?/, (_, re) => (re ? `${re} ± ` : "±")) : value,
      ...[...frequenciesOf(row), row.damping, row.residue].map((x) => (x === null ? "-" : decimal(x, 4))),
      [shares.join(", "), remarksOn(row).join(", ")].filter(Boolean).join("; "),
    ];
  });
  const heading = ["pole", ...unitsOf(dt), "damping", "residue", names.length > 0 ? "states" : ""];
  const rest = table.length - shown.length;
  return [...columns([heading, ...rows]), ...(rest > 0 ? [`and ${rest} faster ones (--all lists them)`] : [])];
}

/** A spreadsheet runs a cell that starts with one of these as a formula, even in quotes, unless an apostrophe comes first. */
function textCell(text: string): string {
  return `"${visible(text)
    .replace(/^\s*[-=+@]/, "'$&")
    .replaceAll('"', '""')}"`;
}

/** The result of `modalTable` with every digit, and the three states that take most part in each mode. */
export function formatModalCsv(table: readonly ModalRow[], options?: ModalCsvOptions): string {
  if (!Array.isArray(table) || !table.every((row) => Array.isArray(row?.participation)))
    throw new McMillanError("model", "expected the result of modalTable()");
  const { dt } = checkedOptions(options, { dt: "number" });
  const places = Array.from({ length: STATES }, (_, k) => k);
  const heading = [
    ..."real,imaginary,error,multiplicity".split(","),
    ...unitsOf(dt).map((unit) => `frequency (${unit})`),
    ..."damping,residue,controllable,observable".split(","),
    ...places.flatMap((k) => [`state ${k + 1}`, `share ${k + 1}`]),
  ];
  const lines = table.map((row: ModalRow) => {
    const { pole, damping, residue, controllable, observable, participation } = row;
    const states = places.flatMap((k) =>
      participation[k] ? [textCell(nameOf(participation[k])), participation[k].share] : ["", ""],
    );
    return [
      pole.re,
      pole.im,
      pole.error ?? 0,
      pole.multiplicity,
      ...frequenciesOf(row),
      damping,
      residue,
      controllable,
      observable,
      ...states,
    ];
  });
  return [heading, ...lines].map((cells) => `${cells.join(",")}\n`).join("");
}
