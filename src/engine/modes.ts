// What a system's transfer function does not show: the modes that the inputs cannot move or the outputs cannot see.
import type { ConstantData, SystemProblem } from "../input/problem.js";
import { SingularSystem } from "../realization/model.js";
import { atInfinity, sum } from "./counts.js";
import { type Findings, findIn, type Query } from "./findings.js";
import { inChosenArithmetic } from "./policy.js";
import { merged } from "./provenance.js";
import type { Settings } from "./settings.js";
import type { Arithmetic, Provenance, Root, Warning } from "./types.js";

export interface Modes extends Provenance {
  /** The finite zeros of [A − λE, B]: the modes that no input moves. */
  readonly uncontrollable: Root[];
  /** The finite zeros of [A − λE; C]: the modes that no output shows. */
  readonly unobservable: Root[];
  /** The multiplicities of those pencils' zeros at infinity: impulsive modes that are hidden. */
  readonly uncontrollableAtInfinity: number[];
  readonly unobservableAtInfinity: number[];
  /** Their Kronecker indices, one for each input and one for each output. */
  readonly controllabilityIndices: number[];
  readonly observabilityIndices: number[];
  /** The index of the DAE: the size of the largest infinite divisor of A − λE, or 0 if E is invertible. */
  readonly index: number;
}

const empty = (rows: number, columns: number): ConstantData => ({ rows, columns, entries: new Float64Array() });

function withoutOutputs(system: SystemProblem): SystemProblem {
  return { ...system, rows: 0, C: empty(0, system.A.rows), D: empty(0, system.columns) };
}

function withoutInputs(system: SystemProblem): SystemProblem {
  return { ...system, columns: 0, B: empty(system.A.rows, 0), D: empty(system.rows, 0) };
}

/** Its warnings speak of zeros, so they must say whose. */
function named(pencil: string, { provenance }: Findings): Provenance {
  return { ...provenance, warnings: provenance.warnings.map((w) => ({ ...w, message: `In ${pencil}: ${w.message}` })) };
}

/** The states that cancel from R are the union of the two kinds. */
function disagreement(cancelled: number, hidden: readonly number[]): Warning[] {
  if (Math.max(...hidden) <= cancelled && cancelled <= sum(hidden)) return [];
  const doubtful =
    cancelled === 0 ? "none is listed, and the indices are doubtful" : "the lists and the indices are doubtful";
  const message = `${hidden[0]} modes seem uncontrollable and ${hidden[1]} unobservable, but ${cancelled} cancel from the transfer function, so ${doubtful}; set rtol to the accuracy of the data.`;
  return [{ code: "close-call", message }];
}

function modesIn(
  arithmetic: Arithmetic,
  system: SystemProblem,
  settings: Settings,
): Omit<Modes, keyof Provenance> & { provenance: Provenance } {
  const pencilOf = (part: SystemProblem, detail: Query["detail"]): Findings =>
    findIn(arithmetic, part, settings, { realization: "given", zeros: true, poles: false, detail });
  const square = system.E && pencilOf(withoutInputs(withoutOutputs(system)), "counts");
  const { rightIndices = [], infinite = [], finite = system.A.rows } = square?.counts.zeros ?? {};
  if (rightIndices.length > 0) throw new SingularSystem(arithmetic === "float");
  // In a graded model a mode can look hidden beside the norm and yet carry the response. Only R's own check sees that.
  const whole =
    arithmetic === "float" &&
    findIn(arithmetic, system, settings, { realization: "pencil", zeros: false, poles: true, detail: "counts" });
  const cancelled = whole ? finite - whole.counts.finitePoles : null;
  const [driven, watched] = [withoutOutputs(system), withoutInputs(system)].map((part) =>
    pencilOf(part, cancelled === 0 ? "counts" : "orders"),
  );
  const provenance = merged([
    named("[A − λE, B]", driven),
    named("[A − λE; C]", watched),
    ...(square ? [named("A − λE", square)] : []),
    ...(whole ? [whole.provenance] : []),
  ]);
  if (cancelled !== null)
    provenance.warnings.push(
      ...disagreement(
        cancelled,
        [driven, watched].map(({ counts }) => counts.zeros.finite),
      ),
    );
  return {
    uncontrollable: driven.zeros,
    unobservable: watched.zeros,
    uncontrollableAtInfinity: atInfinity(driven.counts.zeros.infinite),
    unobservableAtInfinity: atInfinity(watched.counts.zeros.infinite),
    controllabilityIndices: [...driven.counts.zeros.rightIndices],
    observabilityIndices: [...watched.counts.zeros.leftIndices],
    index: infinite.at(-1) ?? 0,
    provenance,
  };
}

export function findModes(system: SystemProblem, settings: Settings): Modes {
  const { provenance, ...found } = inChosenArithmetic(system, settings, (arithmetic) =>
    modesIn(arithmetic, system, settings),
  );
  return { ...found, ...provenance };
}
