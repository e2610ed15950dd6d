// The table of modes. A heading sorts it, and a row and its pole on the map are chosen together.
import { button, type Child, h, note, row, scroller } from "../dom.js";
import { downloadButton } from "../handover.js";
import type { Answer, ModeRow } from "../protocol.js";
import type { PoleZeroMap } from "./map.js";
import { warningsView } from "./views.js";

type Column = readonly [heading: string, cell: (mode: ModeRow) => Child, key?: (mode: ModeRow) => number];

const minus = (text: string): string => text.replaceAll("-", "−");

function figure(x: number | null): string {
  if (x === null || !Number.isFinite(x)) return x === null ? "" : "∞";
  const rounded = Number(x.toPrecision(4));
  return minus(x === 0 || (Math.abs(x) >= 1e-3 && Math.abs(x) < 1e6) ? String(rounded) : rounded.toExponential());
}

export function modesView({ rows, kind, perSample, csv, warnings }: Answer<"modes">, map: PoleZeroMap): Child[] {
  if (rows.length === 0) return [note("There is no finite pole.")];
  const pole = ({ pole, onMap }: ModeRow): Child =>
    onMap === undefined ? minus(pole) : button(minus(pole), () => map.choose(kind, onMap), { class: "link" });
  const columns: Column[] = [
    ["Pole", pole, ({ real }) => real],
    [perSample ? "rad/sample" : "rad/s", ({ frequency }) => figure(frequency), ({ frequency }) => frequency],
    [
      perSample ? "cycles/sample" : "Hz",
      ({ frequency }) => figure(frequency / (2 * Math.PI)),
      ({ frequency }) => frequency,
    ],
    ["Damping", ({ damping }) => figure(damping), ({ damping }) => damping ?? 0],
  ];
  if (rows.some(({ states }) => states)) columns.push(["States", ({ states }) => states]);
  if (rows.some(({ hidden }) => hidden)) columns.push(["Hidden", ({ hidden }) => hidden]);
  const lines = rows.map((mode) => ({
    mode,
    element: h("tr", {}, ...columns.map(([, cell]) => h("td", {}, cell(mode)))),
  }));
  const body = h("tbody", {}, ...lines.map(({ element }) => element));
  const headings = columns.map(([heading, , key], k) =>
    h(
      "th",
      { scope: "col", ...(k === 1 && { "aria-sort": "ascending" }) },
      key ? button(heading, () => sort(k, key), { class: "link" }) : heading,
    ),
  );
  const sort = (column: number, key: (mode: ModeRow) => number): void => {
    const sign = headings[column].ariaSort === "ascending" ? -1 : 1;
    for (const [k, heading] of headings.entries())
      heading.ariaSort = k !== column ? null : sign > 0 ? "ascending" : "descending";
    body.append(...lines.toSorted((a, b) => sign * (key(a.mode) - key(b.mode))).map(({ element }) => element));
  };
  map.onChoice = (chosen, index) => {
    for (const { mode, element } of lines) element.ariaCurrent = String(chosen === kind && mode.onMap === index);
  };
  return [
    ...warningsView(warnings),
    scroller("The table of modes", h("table", { class: "modes" }, h("thead", {}, h("tr", {}, ...headings)), body)),
    row(note("A conjugate pair has one row."), downloadButton("Download CSV", "modes.csv", "text/csv", csv)),
  ];
}
