// The summaries of a structure, of a pair, and of the dynamics alone, each in its user's words.
import type { ModalRow } from "../api/modal-table.js";
import { countRoots } from "../api/structure.js";
import type { CompleteAnalysis } from "../api/types.js";
import { vectorText } from "./directions.js";
import { jordanText } from "./pencil.js";
import type { Region } from "./region.js";
import { LINES, rootLines, type SummaryOptions } from "./sections.js";
import { columns, counted, decimal, type Section, total } from "./text.js";
import { eigenvalueVerdict, property } from "./verdicts.js";

/** A shape with more coordinates is left to `--json`. */
const LONGEST_SHAPE = 8;

/** A rigid-body mode has no stiffness, so it is one Jordan block of the pole 0, or a pole that cannot be told from 0. */
const isRigid = ({ pole }: ModalRow): boolean => Math.hypot(pole.re, pole.im) <= (pole.error ?? 0);

export function structureSections(
  degreesOfFreedom: number,
  table: readonly ModalRow[],
  { all, discrete }: SummaryOptions,
): Section[] {
  const [still, moving] = [true, false].map((rigid) => table.filter((row) => isRigid(row) === rigid));
  const rigid = total(still.map(({ pole }) => pole.orders?.length ?? Math.ceil(pole.multiplicity / 2)));
  const shown = all ? moving : moving.slice(0, LINES);
  const rows = shown.map(({ pole, naturalFrequency, damping, shape }) => {
    const ratio = Math.abs(pole.re) <= (pole.error ?? 0) ? 0 : (damping ?? 0);
    const notes = [
      pole.multiplicity > 1 ? `${pole.multiplicity} times` : "",
      pole.im === 0 && !discrete ? "does not oscillate" : "",
      ratio < 0 ? "GROWS" : "",
      shape && shape.length <= LONGEST_SHAPE && shape.length > 1 ? `shape ${vectorText(shape)}` : "",
    ];
    return [
      `  ${decimal(naturalFrequency / (2 * Math.PI), 6)} Hz`,
      `damping ${decimal(100 * ratio, 4)}%`,
      notes.filter(Boolean).join(", "),
    ];
  });
  const more = moving.length - shown.length;
  return [
    [
      "Structure",
      [
        `${degreesOfFreedom} degree${degreesOfFreedom === 1 ? "" : "s"} of freedom, ${counted(rigid, "rigid-body mode")}`,
      ],
    ],
    ["Frequencies", [...columns(rows, 3), ...(more > 0 ? [`  and ${more} higher ones (--all lists them)`] : [])]],
  ];
}

/** For a system that lacks inputs or outputs. `subject` names its roots. */
export function openSections(
  analysis: CompleteAnalysis,
  order: number,
  subject: "structure" | "other",
  region: Region,
  options: SummaryOptions,
): Section[] {
  const { rows: outputs, columns: inputs, poles, hidden, stability } = analysis;
  const kind = inputs > 0 ? "controllable" : outputs > 0 ? "observable" : null;
  const lost = inputs > 0 ? hidden.uncontrollable : hidden.unobservable;
  const ports = kind ? `, ${inputs > 0 ? counted(inputs, "input") : counted(outputs, "output")}` : "";
  const infinite = order - countRoots(poles) - countRoots(lost);
  const eigenvalues = [
    ...rootLines(kind ? `${kind} mode` : "finite eigenvalue", poles, region, options, [], jordanText),
    ...(infinite > 0 ? [counted(infinite, "infinite eigenvalue")] : []),
  ];
  const remedy =
    inputs > 0 ? property("stabilizable", stability.stabilizable) : property("detectable", stability.detectable);
  const whole = {
    ...stability,
    poles: stability.internal,
    proved: { ...stability.proved, poles: stability.proved.internal },
  };
  return [
    [
      kind ? "Pair" : "Matrix",
      subject === "structure" ? [] : [kind ? `${counted(order, "state")}${ports}` : `${order}×${order}`],
    ],
    [inputs > 0 ? "Control" : "Observation", kind ? [`${property(kind, lost.length === 0)}, ${remedy}`] : []],
    ["Hidden", lost.length > 0 ? rootLines(`un${kind} mode`, lost, region, options) : []],
    [kind ? "Modes" : "Eigenvalues", subject === "structure" ? [] : eigenvalues],
    [
      "Stability",
      options.stability === false
        ? []
        : eigenvalueVerdict(
            kind || subject === "structure" ? "mode" : "eigenvalue",
            [...poles, ...lost],
            whole,
            region,
          ),
    ],
  ];
}
