// What an object says beside its matrices: its sample time, the names of its signals, and what was cancelled.

import { McMillanError } from "../../errors.js";
import { toReal } from "../evaluate/scalars.js";
import type { Scope } from "../evaluate/scope.js";
import { isKind, type SampleTime, sampleTimeOf, statedTime, TIME_KEY, UNSPECIFIED } from "../evaluate/value.js";
import { listed, printable } from "../messages.js";
import type { Meaning, PolynomialData, Problem } from "../problem.js";
import { type GivenNames, namesFor, signalsUnder } from "../signals.js";
import { readPolynomial, within } from "./entries.js";
import { describe, type Fields, isList, readScalar } from "./scalar.js";

/** The digits of a sample time are none of the model's, so it is read with a trace of its own. */
function readTime(key: string, given: unknown, scope: Scope): SampleTime {
  const written = isList(given) && given.length === 1 ? given[0] : given;
  if (typeof written === "boolean") return written ? UNSPECIFIED : 0;
  const { value } = scope.traced(() => toReal(readScalar(written, scope), "a sample time"));
  if (typeof value === "number" && Number.isFinite(value)) return statedTime(value);
  const found = typeof written === "number" ? written : describe(written);
  const reason = `expected a sample time, but found ${found}; give a real number, or true if the rate is not known`;
  throw new McMillanError("model", reason, {
    entry: printable(key),
    ...(isKind(value, "unknown") && { name: value.error.place.name }),
  });
}

/** The sample time under any of its usual keys, or the one that the variable implies. */
function statedSampleTime(model: Fields, scope: Scope): SampleTime {
  const keys = Object.keys(model).filter((key) => TIME_KEY.test(key) && (model[key] ?? null) !== null);
  const times = new Set(keys.map((key) => readTime(key, model[key], scope)));
  if (times.size > 1) throw new McMillanError("ambiguous", `the sample time is ambiguous, as ${listed(keys)} differ`);
  return [...times][0] ?? sampleTimeOf(typeof model.variable === "string" ? model.variable : scope.tally.variable);
}

function readCancelled(given: unknown, scope: Scope): PolynomialData[] {
  if (!Array.isArray(given) || !given.every(isList))
    throw new McMillanError("model", "expected a list of polynomials, as in [[-1, 1]]", { entry: "cancelled" });
  const all = given.map((coefficients, k) => {
    try {
      const p = readPolynomial(coefficients, false, scope);
      if (p.length === 0) throw new McMillanError("model", "this polynomial is zero");
      return p;
    } catch (error) {
      throw within(error, `cancelled[${k}]`);
    }
  });
  return all.filter((p) => p.length > 1);
}

/** A key such as `inputs` may hold a count or anything else, which is then no list of names. */
function readNames(model: Fields, problem: Problem, notes: string[]): Meaning {
  const given: GivenNames = {};
  for (const [key, value] of Object.entries(model)) {
    const [signals, list] = [signalsUnder(key), typeof value === "string" ? [value] : value];
    if (!signals || !Array.isArray(list)) continue;
    const names = list.map((item) => item?.name ?? item);
    given[signals] = names.every((name) => typeof name === "string") ? names : null;
  }
  return namesFor(problem, given, (note) => notes.push(note));
}

export function readLabels(model: Fields, problem: Problem, scope: Scope): Meaning & Pick<Problem, "discrete" | "dt"> {
  const [dt, notes] = [statedSampleTime(model, scope), [] as string[]];
  const cancelled = readCancelled(model.cancelled ?? [], scope);
  return {
    ...(dt !== 0 && { discrete: true, dt }),
    ...readNames(model, problem, notes),
    ...(cancelled.length > 0 && { cancelled }),
    ...(notes.length > 0 && { notes }),
  };
}
