// The table of modes, with each row's place on the map.
import { type Analysis, formatModalCsv, modalTable, type Options, summarizeRoot } from "mcmillan";
import type { Answer, ModeRow } from "../protocol.js";
import type { ObjectModel } from "./shown.js";

const [STATES, LEAST_SHARE] = [3, 0.05];
/** A hidden mode this near a pole is another copy of that pole. */
const SAME = 1e-9;

export function modesOf(model: ObjectModel, analysis: Analysis, options: Options): Answer<"modes"> {
  const said = new Set(analysis.warnings.map(({ code }) => code));
  const warnings = new Set<string>();
  const table = modalTable(model, {
    ...options,
    onWarning: ({ code, message }) => said.has(code) || warnings.add(message),
  });
  const poles = table.map(({ pole }) => pole);
  // The modes of a pencil or a polynomial are its eigenvalues, which the map draws as zeros.
  const kind =
    analysis.poles.length === 0 && table.some((row) => row.controllable && row.observable) ? "zeros" : "poles";
  const rows = table.map(
    ({ pole, naturalFrequency, damping, controllable, observable, cancelled, participation }): ModeRow => {
      // The table comes from a run of its own, so its pole is the map's nearest.
      const distances = analysis[kind].map(({ re, im }) => Math.hypot(re - pole.re, im - pole.im));
      const nearest = distances.indexOf(Math.min(...distances));
      const leading = participation.slice(0, STATES).filter(({ share }, k) => k === 0 || share >= LEAST_SHARE);
      return {
        pole: summarizeRoot(pole, poles)[0].lines[0] + (pole.multiplicity > 1 ? ` (${pole.multiplicity} times)` : ""),
        onMap:
          nearest >= 0 && (distances[nearest] <= SAME * Math.hypot(pole.re, pole.im) || (controllable && observable))
            ? nearest
            : undefined,
        real: pole.re,
        frequency: naturalFrequency,
        damping,
        hidden: cancelled
          ? "cancelled"
          : [...(controllable ? [] : ["uncontrollable"]), ...(observable ? [] : ["unobservable"])].join(", "),
        states: leading
          .map(({ state, name, share }) => `${name || `x${state + 1}`} ${Math.round(100 * share)}%`)
          .join(", "),
      };
    },
  );
  return {
    rows,
    kind,
    perSample: model.dt === -1,
    csv: formatModalCsv(table, { dt: model.dt }),
    warnings: [...warnings],
  };
}
