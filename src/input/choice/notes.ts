// What the user should know about a model that was taken: what did not go into it, although it might have.

import type { Scope } from "../evaluate/scope.js";
import { ancestors } from "../evaluate/trace.js";
import { isKind, sampleTimeOf, TIME_KEY, toEntry } from "../evaluate/value.js";
import { printable } from "../messages.js";
import { type Candidate, namedValues, namesOf, single } from "./candidates.js";
import { tracesOf } from "./lineage.js";
import { isScalar, type Member } from "./sets.js";

/** What was not read, although it might have been the model or a part of it. */
export function passedOver(pick: Candidate, { names, opaque }: Scope): string[] {
  if (pick.form === "parts")
    return opaque ? [`Any parts that line ${opaque.place.line} defines are left out: ${opaque.reason}.`] : [];
  const follows = ({ binding }: Member): boolean =>
    !binding.stored &&
    isKind(binding.value, "unknown") &&
    (binding.value.nature ?? "model") === "model" &&
    tracesOf(pick).some((trace) => binding.trace.sources.has(trace));
  const later = namedValues(names)
    .filter(follows)
    .map((member) => single(member));
  return later.length > 0 ? [`Made from ${printable(pick.name)}, but not read: ${namesOf(later)}.`] : [];
}

/** A loop counts with its own values, even under a name that the user has set or left open. */
export function countedOver(pick: Candidate, { counters }: Scope): string[] {
  const earlier = counters.size > 0 ? ancestors(tracesOf(pick)) : undefined;
  return [...counters]
    .filter(([, mark]) => earlier?.has(mark))
    .map(
      ([name]) =>
        `A loop that builds the model counts with ${printable(name)}, so there it has the loop's values, whatever --set or --parameter says.`,
    );
}

/** A loose `Ts` is usually meant for a later `c2d`, but the matrices may just as well be sampled already. */
export function looseSampleTime(pick: Candidate, { names, budget, timed }: Scope): string[] {
  if (timed || pick.form !== "parts" || tracesOf(pick).some(({ variable }) => sampleTimeOf(variable) !== 0)) return [];
  const isTime = ({ name, binding }: Member): boolean =>
    TIME_KEY.test(name) && isScalar(binding.value) && toEntry(binding.value, budget) !== 0;
  const time = namedValues(names).find(isTime);
  return time
    ? [`${time.name} is not taken as the sample time of ${pick.name}. If they are sampled, use --discrete.`]
    : [];
}

/** The letters of a quadratic problem are those of a state-space model too. */
export function otherReading(pick: Candidate, candidates: readonly Candidate[]): string[] {
  const set = pick.form === "posed" ? candidates.find(({ form }) => form === "parts") : undefined;
  return set
    ? [`${set.name} are read as coefficients, as in ${pick.name}. For their other meaning, use --model "${set.name}".`]
    : [];
}
