import type Fraction from "fraction.js";
import { atInfinity } from "../engine/counts.js";
import { scalarSource } from "../engine/load/exact-sources.js";
import { start } from "../engine/run.js";
import { McMillanError } from "../errors.js";
import { toRows } from "../field/blocks.js";
import { byThreshold } from "../field/decisions.js";
import type { Field } from "../field/field.js";
import { widen } from "../input/algebra/coefficient.js";
import type { Model } from "../input/model.js";
import { toProblem } from "../input/normalize.js";
import type { Coefficient } from "../input/problem.js";
import { standardMatrix } from "../pencil/characteristic.js";
import type { Regular } from "../pencil/kronecker.js";
import { trim } from "../polynomial/arithmetic.js";
import { reduceInPlace } from "../realization/structure.js";
import { call } from "./call.js";
import { infoOf } from "./results.js";
import type { Options, StructureResult } from "./types.js";

export interface FieldStructure<T> extends Pick<StructureResult, "info" | "iz" | "nfp" | "ip"> {
  /** Square matrices, as rows, whose eigenvalues together are the finite zeros or the finite poles. */
  readonly zeroMatrices: T[][][];
  readonly poleMatrices: T[][][];
}

export interface FieldOptions<T> extends Pick<Options, "inputs" | "outputs" | "rtol" | "balance" | "onProgress"> {
  /** The field's square root of −1, for a complex model. */
  readonly imaginaryUnit?: T;
}

/** `rmkstruct` over a field of your own. `rtol` applies if the field's evidence is sizes. */
export function structureOver<T>(
  field: Field<T>,
  model: Model,
  { imaginaryUnit, ...options }: FieldOptions<T> = {},
): FieldStructure<T> {
  return call(
    "structureOver",
    () => toProblem(model),
    options,
    (problem, settings) => {
      const unusable = (reason: string): never => {
        throw new McMillanError("model", reason, { entry: "field" });
      };
      const real = ({ s, n, d }: Fraction): T =>
        field.isZero(field.fromInteger(d))
          ? unusable(`the denominator ${d} is zero in this field`)
          : field.div(field.fromInteger(s * n), field.fromInteger(d));
      const scalar = (value: Coefficient): T => {
        const { re, im } = widen(value);
        return im.n === 0n
          ? real(re)
          : field.add(
              real(re),
              field.mul(real(im), imaginaryUnit ?? unusable("a complex model needs the option imaginaryUnit")),
            );
      };
      const source = scalarSource(field, imaginaryUnit !== undefined, scalar, (polynomial, denominator) => {
        if (denominator) unusable(`the leading coefficient of ${denominator} is zero in this field`);
        return trim(field, polynomial);
      });
      const run = start(
        source,
        problem,
        settings,
        byThreshold(({ norm }) => (settings.tolerance?.rtol ?? 0) * norm),
      );
      const { counts, zeros, poles } = reduceInPlace(run.context, run.model(), {
        realization: "descriptor",
        zeros: true,
        poles: true,
      });
      const matrices = (parts: readonly Regular[]): T[][][] =>
        parts.filter(({ A }) => A.rows > 0).map((part) => toRows(field, standardMatrix(field, part)));
      const [iz, ip] = [atInfinity(counts.zeros.infinite), atInfinity(counts.poleDivisors)];
      return {
        info: infoOf(counts),
        iz,
        nfp: counts.finitePoles,
        ip,
        zeroMatrices: matrices(zeros),
        poleMatrices: matrices(poles),
      };
    },
  );
}
