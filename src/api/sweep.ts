import { inDoubles, replayMethod } from "../engine/doubles/pass.js";
import { rangeAround, unlessBrokenDown } from "../engine/doubles/ranges.js";
import { floatMethod } from "../engine/doubles/tolerance.js";
import { guide } from "../engine/exact/modular.js";
import { find } from "../engine/findings.js";
import { byDefault, isMeant, type Reference, referenceFor } from "../engine/meant.js";
import { guarded, type Run } from "../engine/run.js";
import type { Settings } from "../engine/settings.js";
import { McMillanError, optionError } from "../errors.js";
import type { Model } from "../input/model.js";
import { toProblem } from "../input/normalize.js";
import type { Problem } from "../input/problem.js";
import { reduceInPlace } from "../realization/structure.js";
import { EVERYTHING } from "./analyze.js";
import { withinLimits } from "./call.js";
import { withChannels } from "./channels.js";
import { windowOf } from "./cross-check.js";
import { type Tolerances, tolerancesFor } from "./meant.js";
import { settle } from "./options.js";
import type { Expectation, Options, Window } from "./types.js";

export interface SweepOptions extends Pick<Options, "inputs" | "outputs" | "balance" | "onProgress"> {
  /** The tolerances to try. Default: every power of ten from 1e-16 to 1e-2. */
  readonly rtols?: readonly number[];
  /** What was meant for some of the models: a list or an object, like the models themselves. */
  readonly expect?: readonly (Expectation | undefined)[] | Readonly<Record<string, Expectation | undefined>>;
}

/** How floating point fares on one model with one way of deciding ranks. */
export interface SweepCells {
  /** Whether the structure is right with no tolerance given. */
  readonly default: boolean;
  /** Whether it is right at each of the sweep's `rtols`. */
  readonly right: boolean[];
  readonly window: Window | null;
}

/** The same cells, judged by the structure that was meant. */
export type MeantCells = Reference & Readonly<Record<"svd" | "qr", SweepCells & Tolerances>>;

/** `svd` and `qr` take the data as written. Rounded data, or a model with an `expect`, has `meant` too. */
export type SweepRow =
  | { readonly name: string; readonly svd: SweepCells; readonly qr: SweepCells; readonly meant?: MeantCells }
  | { readonly name: string; readonly error: { readonly code: string; readonly message: string } };

export interface Sweep {
  readonly rtols: number[];
  readonly models: SweepRow[];
  /** The tolerances that are right for every model that could be analysed. */
  readonly safe: { readonly svd: Window | null; readonly qr: Window | null };
  /** If some model has `meant`: the same, going by that. Models whose `source` is "none" are left out. */
  readonly safeAsMeant?: Sweep["safe"];
}

const DEFAULT_RTOLS: readonly number[] = Array.from({ length: 15 }, (_, k) => Number(`1e${k - 16}`));

function structureIn(run: Run): string {
  return JSON.stringify(reduceInPlace(run.context, run.model(), EVERYTHING).counts);
}

function sweepModel(problem: Problem, base: Settings, rtols: readonly number[]): { svd: SweepCells; qr: SweepCells } {
  const exact = guide(problem, base, structureIn);
  const [svd, qr] = [false, true].map((fast) => {
    const settings = { ...base, fast, arithmetic: "float" } as const;
    const window = unlessBrokenDown(() =>
      inDoubles(problem, settings, replayMethod(exact.decisions, true), (run) => {
        structureIn(run);
        return windowOf(run.context.decisions.all());
      }),
    );
    const isRight = (rtol: number): boolean => {
      if (window !== null && rtol > window.min && rtol < window.max) return true;
      const method = floatMethod(problem, { ...settings, tolerance: { atol: 0, rtol } });
      return unlessBrokenDown(() => inDoubles(problem, settings, method, structureIn)) === exact.value;
    };
    const unaided = unlessBrokenDown(() =>
      JSON.stringify(find(problem, settings, { ...EVERYTHING, detail: "counts" }).counts),
    );
    return { default: unaided === exact.value, right: rtols.map(isRight), window };
  });
  return { svd, qr };
}

function sweepAsMeant(problem: Problem, base: Settings, rtols: readonly number[]): { meant?: MeantCells } {
  const reference = referenceFor(problem, base);
  if (!reference) return {};
  const [svd, qr] = [false, true].map((fast) => {
    const settings = { ...base, fast };
    const tolerances = tolerancesFor(problem, settings, reference);
    const isRight = (rtol: number): boolean => {
      const known = tolerances.ranges.find(({ min, max }) => rtol > min && rtol < max);
      return isMeant(reference, (known ?? rangeAround(problem, settings, rtol)).structure);
    };
    return {
      default: isMeant(reference, byDefault(problem, settings)?.structure),
      right: rtols.map(isRight),
      ...tolerances,
    };
  });
  return { meant: { ...reference, svd, qr } };
}

function commonWindows(rows: readonly Record<"svd" | "qr", SweepCells>[]): Sweep["safe"] {
  const [svd, qr] = (["svd", "qr"] as const).map((method) => {
    let [min, max] = [0, 1];
    for (const { window } of rows.map((row) => row[method])) {
      if (!window) return null;
      [min, max] = [Math.max(min, window.min), Math.min(max, window.max)];
    }
    return min < max ? { min, max } : null;
  });
  return { svd, qr };
}

/** Each model's own checked expectation. One for a model that is not there is most likely misspelt. */
function expectationsFor(models: object, expect: SweepOptions["expect"]): Settings["expect"][] {
  if (typeof expect !== "object" || Object.keys(expect ?? {}).some((key) => !Object.hasOwn(models, key)))
    throw optionError("expect", "expected a list or an object whose positions or names are those of the models");
  const given = new Map(Object.entries(expect ?? {}));
  return Object.keys(models).map((key) => settle({ expect: given.get(key) }).expect);
}

/** Compares floating point with the exact structure over many models and a grid of tolerances. A bad model gets an error row. */
export function sweep(models: readonly Model[] | Readonly<Record<string, Model>>, options: SweepOptions = {}): Sweep {
  const { rtols = DEFAULT_RTOLS, expect = {}, ...rest } = options ?? {};
  const settings = settle(rest);
  for (const [name, value] of Object.entries(rest)) {
    if (value !== undefined && !["inputs", "outputs", "balance", "onProgress"].includes(name))
      throw optionError(name, "sweep takes only rtols, expect, inputs, outputs, balance and onProgress");
  }
  if (!Array.isArray(rtols) || !rtols.every((rtol) => Number.isFinite(rtol) && rtol >= 0)) {
    throw optionError("rtols", "expected a list of finite numbers that are not negative");
  }
  if (typeof models !== "object" || models === null) {
    throw new McMillanError("model", "expected a list of models, or an object of them by name", { entry: "models" });
  }
  const named = Array.isArray(models)
    ? models.map((model, k) => [`model ${k + 1}`, model] as const)
    : Object.entries(models);
  const expectations = expectationsFor(models, expect);
  const grid = [...new Set<number>(rtols)].sort((a, b) => a - b);
  const rows = named.map(([name, model], k): SweepRow => {
    const progress = (): void => settings.progress("sweep", k / named.length);
    progress();
    try {
      const [problem, own] = [
        withinLimits(withChannels(toProblem(model), settings)),
        { ...settings, progress, expect: expectations[k] },
      ];
      return guarded(() => ({ name, ...sweepModel(problem, own, grid), ...sweepAsMeant(problem, own, grid) }));
    } catch (error) {
      if (error instanceof McMillanError) return { name, error: { code: error.code, message: error.message } };
      throw error;
    }
  });
  const analysed = rows.filter((row) => "svd" in row);
  const judged = analysed.filter(({ meant }) => meant?.source !== "none").map((row) => row.meant ?? row);
  return {
    rtols: grid,
    models: rows,
    safe: commonWindows(analysed),
    ...(analysed.some(({ meant }) => meant) && { safeAsMeant: commonWindows(judged) }),
  };
}
