import { DISTURBANCE, disturbed, disturbInPlace, disturbTinyEntriesInPlace } from "../../../float/disturb.js";
import { uniformSequence } from "../../../float/inverse.js";
import { copy, type Dense, fillRows, partOf } from "../../../kernels/dense.js";
import { McMillanError } from "../../errors.js";
import { doubles } from "../../field/adapters/doubles.js";
import { type Pair, type Shadowed, shadowed } from "../../field/adapters/shadowed.js";
import { PairedData } from "../../input/paired.js";
import type { Settings } from "../settings.js";
import { noisyEnds } from "../uncertainty.js";
import { entryScaling } from "./entry-scaling.js";
import { toComplex } from "./facts.js";
import { fillByScalars, type Source } from "./load.js";

/** A source of doubles with their shadow. Its blocks are `Shadowed`. */
export interface FloatSource extends Source<Pair<unknown>> {
  /** A number that is the same in the shadow. */
  exactly(x: number): Pair<unknown>;
}

export function outOfRange(what: string, entry?: string): McMillanError {
  const reason = `${what} the limit of the floating-point range; scale the model, or use "exact" arithmetic`;
  return new McMillanError("limit", reason, entry ? { entry } : {});
}

export function plainSource(settings: Settings, complex: boolean, disturb?: (x: number) => number): Source<unknown> {
  const field = doubles(complex, settings.fast);
  const source: Source<unknown> = {
    field,
    complex,
    scalar(value, exponent) {
      const { re, im } = toComplex(value, exponent);
      if (!Number.isFinite(re) || !Number.isFinite(im)) throw outOfRange("a coefficient is past");
      return disturb ? field.fromComplex(disturb(re), disturb(im)) : field.fromComplex(re, im);
    },
    fill(block, data) {
      if (data instanceof PairedData) {
        fillRows(partOf(block as Dense, 0), data.re);
        fillRows(partOf(block as Dense, 1), data.im);
      } else if (data.entries instanceof Float64Array) fillRows(block as Dense, data.entries);
      else fillByScalars(source, block, data);
    },
    scaling: (problem) => entryScaling(problem, settings.balance),
    lostLead(polynomial, denominator) {
      if (denominator) throw outOfRange("the coefficients of this denominator differ in magnitude past", denominator);
      // The degree stays, so that the decisions are those of the other fields.
      return polynomial;
    },
  };
  return source;
}

export function floatSource(settings: Settings, complex: boolean, rounded: boolean): FloatSource {
  const uniform = uniformSequence(4711);
  const disturb = (x: number): number => disturbed(x, uniform());
  const [main, shadow] = [plainSource(settings, complex), plainSource(settings, complex, disturb)];
  return {
    complex,
    scaling: main.scaling,
    lostLead: (polynomial, denominator) => main.lostLead(polynomial, denominator) as typeof polynomial,
    field: shadowed(doubles(complex, settings.fast), rounded ? disturbTinyEntriesInPlace : undefined),
    exactly: (x) => [main.scalar(x, 0), main.scalar(x, 0)],
    scalar: (value, exponent) => [main.scalar(value, exponent), shadow.scalar(value, exponent)],
    rounded(polynomial: readonly Pair<unknown>[]) {
      const { field } = main;
      const [low, high] = noisyEnds(polynomial.map(([x]) => Math.log2(field.magnitude(x))));
      return polynomial.map(([x, y], k) => [
        x,
        k >= low && k < high ? y : field.mul(y, main.scalar(1.1 + 0.2 * uniform(), 0)),
      ]);
    },
    fill(block: Shadowed, data) {
      main.fill(block.main, data);
      copy(block.main, block.shadow);
      disturbInPlace(block.shadow, DISTURBANCE, 0, uniform);
    },
  };
}
