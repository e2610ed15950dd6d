// The directions of the finite zeros and poles. They are doubles in every arithmetic, and O(n³) all together.
import type { Complex } from "../../float/complex.js";
import { alongAxes, basisBeyond } from "../../float/subspaces.js";
import { adjoint, Dense } from "../../kernels/dense.js";
import { McMillanError } from "../errors.js";
import type { Problem } from "../input/problem.js";
import { EVERYTHING } from "./analysis.js";
import { brief } from "./doubles/doubts.js";
import { conjugate, directionsByStairs, type Found } from "./doubles/staircase-directions.js";
import { type Findings, find } from "./findings.js";
import { lacksPorts } from "./hidden.js";
import { connectedStates } from "./pattern/states.js";
import { merged } from "./provenance.js";
import { meansFor, type Settings } from "./settings.js";
import { zeroPencil } from "./spectrum/candidates.js";
import { ALLOWED_TURN, Eigenbasis, type Ports } from "./spectrum/vectors.js";
import { dynamicsPencil } from "./spectrum/written-pencil.js";
import { toDense } from "./state-space.js";
import type { Provenance, Root } from "./types.js";

/** Orthonormal vectors, one for each partial multiplicity. */
export interface Directed extends Root {
  readonly input: Complex[][];
  readonly output: Complex[][];
}

export interface Directions extends Provenance {
  /** R·u = 0 and yᴴ·R = 0 at the zero, for u in `input` and y in `output`, which are orthogonal to R's own null spaces. */
  readonly zeros: Directed[];
  /** The inputs that excite the pole, and the outputs in which it shows. */
  readonly poles: Directed[];
}

type Name = "zeros" | "poles";

/**
 * From the eigenvectors of the data, where each root's subspace is made of them and holds no hidden mode. Null for
 * other models, whose null spaces and Jordan chains take the staircase.
 */
function fromSpectrum(problem: Problem, settings: Settings, name: Name, found: Findings): Found[] | null {
  const { rank } = found.counts.zeros;
  const roots = found[name];
  const isSquare = name === "poles" || rank === Math.max(problem.rows, problem.columns);
  const isSemisimple = roots.every(({ multiplicity, orders }) => multiplicity === 1 || orders?.length === multiplicity);
  if (problem.kind === "entries" || !found.areAllEigenvalues || !isSquare || !isSemisimple) return null;
  const states = problem.kind === "system" ? (connectedStates(problem) ?? undefined) : undefined;
  const isOfModes = problem.kind === "system" && name === "poles";
  const pencil = isOfModes ? dynamicsPencil(problem, states) : zeroPencil(problem, "transfer", rank);
  const basis = new Eigenbasis(pencil, problem.complex, roots, meansFor(settings, `directions of the ${name}`));
  // The inputs and outputs of a zero are the last columns and rows of its pencil.
  const last = Dense.zeros(1, pencil.order, isOfModes ? 0 : rank);
  for (let k = 0; k < last.columns; k++) last.set(pencil.order - rank + k, k, 1);
  const [B, C] = isOfModes
    ? [toDense(problem.B, states), toDense(problem.C, undefined, states)]
    : [last, last.transpose()];
  const visit = (ports: Ports, k: number): Found => {
    const [left, right, { turn }] = [adjoint(ports.input.transpose()), ports.output, ports];
    const [input, output] = isOfModes ? [left, right] : [right, left];
    const isReal = !problem.complex && roots[k].im === 0;
    const along = (X: Dense): Complex[][] =>
      alongAxes(basisBeyond(X, 0)).map((v) => v.map(({ re, im }) => ({ re: re + 0, im: isReal ? 0 : im + 0 })));
    return { input: along(input), output: along(output), turn };
  };
  const twins = roots.map(({ re, im }) =>
    problem.complex || im <= 0 ? -1 : roots.findIndex((other) => other.re === re && other.im === -im),
  );
  const own = roots.flatMap((_, k) => (twins[k] < 0 ? [k] : []));
  const known = new Map(basis.throughPorts(B, C, own, visit).map((directions, at) => [own[at], directions]));
  return roots.map((_, k) => known.get(k) ?? conjugate(known.get(twins[k]) as Found));
}

export function findDirections(
  problem: Problem,
  settings: Settings,
  found: Findings = find(problem, settings, EVERYTHING),
): Directions {
  if (lacksPorts(problem))
    throw new McMillanError(
      "model",
      "directions need a model with inputs and outputs; the table of modes has the states that take part",
    );
  const names = ["zeros", "poles"] as const;
  const unit = (): Found => ({ input: [[{ re: 1, im: 0 }]], output: [[{ re: 1, im: 0 }]], turn: 0 });
  const direct = names.map((name) =>
    problem.rows * problem.columns === 1 || found[name].length === 0
      ? found[name].map(unit)
      : fromSpectrum(problem, settings, name, found),
  );
  const open = names.filter((_, k) => !direct[k]);
  const rest = open.length > 0 ? directionsByStairs(problem, settings, found, open) : null;
  const provenance = merged([found.provenance, ...(rest ? [rest.provenance] : [])]);
  const [zeros, poles] = names.map((name, k) => {
    const all = direct[k] ?? rest?.answer[open.indexOf(name)] ?? [];
    const worst = all.reduce((most, { turn }) => Math.max(most, turn), 0);
    if (!(worst <= ALLOWED_TURN)) {
      const message = `The directions of the ${name} are ill conditioned: rounding errors turn one by about ${brief(worst)} radians.`;
      provenance.warnings.push({ code: "inaccurate-values", message });
    }
    return all.map(({ input, output }, at) => ({ ...found[name][at], input, output }));
  });
  return { zeros, poles, ...provenance };
}
