// A sweep as a table of models against tolerances.
import type { Sweep, SweepCells } from "../api/sweep.js";
import { columns, counted, labelled, relative, type Section, visible, windowEnds, windowText } from "./text.js";

export const METHODS = ["svd", "qr"] as const;
export type Method = (typeof METHODS)[number];

/** The cells of every model that could be analysed. */
export function cellsOf({ models }: Sweep, method: Method): SweepCells[] {
  return models.flatMap((row) => ("error" in row ? [] : [row[method]]));
}

/** The tolerances that `chosen` marks, with neighbours on the grid joined into ranges. */
export function gridRanges(rtols: readonly number[], chosen: readonly boolean[]): string {
  const ranges = rtols.flatMap((rtol, k) => {
    if (!chosen[k] || chosen[k - 1]) return [];
    let end = k;
    while (chosen[end + 1]) end++;
    return [end === k ? relative(rtol, 6) : `${relative(rtol, 6)} to ${relative(rtols[end], 6)}`];
  });
  return ranges.join(", ");
}

function table({ rtols, models }: Sweep): string[] {
  const written = rtols.map((rtol) => relative(rtol, 6));
  const arePowers = written.every((text) => text.startsWith("1e-"));
  const labels = written.map((text) => (arePowers ? text.slice(3).padStart(2) : text));
  const mark = (right: boolean): string => (right ? "." : "X");
  const cells = ({ default: byDefault, right, window }: SweepCells): string[] => [
    `   ${mark(byDefault)}`,
    right.map((isRight, k) => mark(isRight).padStart(labels[k].length)).join(" "),
    window ? windowEnds(window).join(" to ") : "none",
  ];
  const rows = models.flatMap((row) =>
    "error" in row
      ? [[visible(row.name), "not analysed"]]
      : METHODS.map((method, k) => [k === 0 ? visible(row.name) : "", method.toUpperCase(), ...cells(row[method])]),
  );
  return columns([
    ["", "", "", arePowers ? "rtol = 1e-k, for k =" : "rtol ="],
    ["model", "", "default", labels.join(" "), "safe window"],
    ...rows,
  ]);
}

function verdict(sweep: Sweep, method: Method): Section {
  const cells = cellsOf(sweep, method);
  if (cells.length === 0) return [method, []];
  const window = sweep.safe[method];
  const forAll = sweep.rtols.map((_, k) => cells.every(({ right }) => right[k]));
  const onGrid = gridRanges(sweep.rtols, forAll);
  const otherwise = onGrid ? `no common window, but right for all at rtol ${onGrid}` : "no rtol is right for all";
  return [
    method.toUpperCase(),
    [
      window ? `right for all: ${windowText(window)}` : otherwise,
      `the default is right for ${cells.filter((cell) => cell.default).length} of ${counted(cells.length, "model")}`,
    ],
  ];
}

export function formatSweep(sweep: Sweep): string {
  return [
    ...table(sweep),
    "",
    "A dot marks the exact structure, an X another one.",
    ...labelled(METHODS.map((method) => verdict(sweep, method))),
  ].join("\n");
}
