// The eigenvalues of what the staircase has left. Its rotations make them only as accurate as the norm allows, so they
// stand as the answer only where that is plenty. Elsewhere they say which eigenvalues of the data are meant.
import { distance, modulus } from "../../../float/complex.js";
import { withNoise } from "../../../float/disturb.js";
import { prepare, restored } from "../../../float/eigenvalues.js";
import type { Means } from "../../../float/invariant.js";
import { uniformSequence } from "../../../float/inverse.js";
import { tabulate } from "../../../float/response.js";
import { norm, subtractInPlace } from "../../../float/scale.js";
import { type Conditioning, Schur, stacked } from "../../../float/schur.js";
import { addProduct, adjoint, Dense, widened } from "../../../kernels/dense.js";
import { scoped } from "../../../kernels/runtime.js";
import { mainOf, shadowOf } from "../../field/adapters/shadowed.js";
import type { Block, Field } from "../../field/field.js";
import { polesOf, type Regular } from "../../pencil/kronecker.js";
import { type Pencil, systemBlocks } from "../../pencil/pencil.js";
import { meansFor, type Settings } from "../settings.js";
import { areApart, type Disc, single } from "../spectrum/discs.js";
import { LAST_BITS } from "../uncertainty.js";

/** So many pseudo-random rows G show the length of δ·x as that of G·δ·x. */
const PROBES = 8;
/** They fall short by this factor once in ten thousand. */
const SKETCH_MARGIN = 5;

/** In units in which the matrix has a norm near 1: multiply by 2^exponent. */
interface Scaled {
  readonly exponent: number;
  readonly discs: readonly Disc[];
  readonly conditioning: readonly Conditioning[];
}

export function eigenproblemOf({ A, E, frequency }: Regular): ReturnType<typeof prepare> {
  return prepare({ A: mainOf(A), E: E && mainOf(E), exponent: frequency }, true);
}

/**
 * To first order an eigenvalue moves by its condition number times ‖δ·x‖, for an error δ in the matrix, and the shadow
 * shows that error many times over. With the `ports` of a system with E = I the couplings are found too, unless
 * balancing has changed what a vector's norm is.
 */
function estimate(regular: Regular, { progress, forms }: Means, ports?: { B: Block; C: Block }): Scaled | null {
  return scoped(() => {
    const main = eigenproblemOf({ ...regular, frequency: 0 });
    if (ports && main.isScaled) return null;
    // A small term that a transformation absorbed is gone from both runs. Noise in every entry stands in for it.
    const [absorbed, uniform] = [regular.transformed ? LAST_BITS : 0, uniformSequence(2718)];
    const sketch = Dense.zeros(main.A.complex, main.E ? 0 : PROBES, main.A.rows);
    const [ofA, ofE] = scoped(() => {
      const E = regular.E && shadowOf(regular.E);
      const twin = main.alikeInPlace(
        withNoise(shadowOf(regular.A), 0, absorbed * regular.scale, uniform),
        E && withNoise(E, 0, (absorbed * norm(E)) / Math.sqrt(E.rows), uniform),
      );
      const change = (a: Dense | null, b: Dense | null): number => (a && b ? norm(subtractInPlace(b, a)) : 0);
      const changes = [change(main.A, twin.A), change(main.E, twin.E)];
      const probes = tabulate(sketch.rows, sketch.columns, () => (2 * uniform() - 1) * Math.sqrt(3 / PROBES));
      addProduct(sketch, sketch.complex ? widened(probes) : probes, twin.A, 1);
      return changes;
    });
    const [inA, inE] = [main.A, main.E].map((a) => (a ? LAST_BITS * norm(a) : 0));
    const bands = ports ? [sketch, mainOf(ports.C)] : [sketch];
    const followers = stacked(ports ? [...bands, adjoint(mainOf(ports.B))] : bands);
    const isData = !regular.transformed && !regular.E;
    const schur =
      forms && isData ? forms.schurOf(main.A, progress).following(followers) : Schur.of(main, followers, progress);
    const conditioning = schur.conditioning(bands.map(({ rows }) => rows));
    const discs = schur.values.map((z, k) => {
      const { condition, images } = conditioning[k];
      const along = main.E ? ofA : Math.min(ofA, SKETCH_MARGIN * images[0]);
      return single(z, condition * (inA + along + modulus(z) * (inE + ofE)));
    });
    return { exponent: main.exponent, discs, conditioning };
  });
}

/** The estimates of one pass, each found once: the poles of a system are also what shows that it is minimal. */
export class Estimates {
  private readonly known = new Map<Regular | Block, Scaled>();
  private readonly settings: Settings;

  constructor(settings: Settings) {
    this.settings = settings;
  }

  has(regular: Regular): boolean {
    return this.known.has(regular.system ?? regular);
  }

  /** `name` is for reports of progress. */
  scaled(regular: Regular, name: string): Scaled {
    const key = regular.system ?? regular;
    const found =
      this.known.get(key) ?? (estimate(regular, meansFor(this.settings, `values of the ${name}`)) as Scaled);
    this.known.set(key, found);
    return found;
  }

  /** In the order of the Schur form's diagonal. */
  of(regular: Regular, name: string): Disc[] {
    if (regular.A.rows === 0) return [];
    const { discs, exponent } = this.scaled(regular, name);
    const unscaled = (re: number, im = 0): Disc => single(restored({ re, im }, exponent + regular.frequency), 0);
    return discs.map(({ re, im, radius }) => single(unscaled(re, im), unscaled(radius).re));
  }

  /**
   * To first order, a lower bound on the change in a system with E = I that hides one of its modes; 0 unless its poles
   * lie apart. A change δ moves yᵢᴴB by at most δ·(1 + Σ κⱼ·‖yⱼᴴB‖/|λᵢ − λⱼ|), and C·xᵢ likewise.
   */
  distanceToHidden<T>(field: Field<T>, system: Pencil): number {
    const means = meansFor(this.settings, "values of the poles");
    const found = estimate(polesOf(field, system, 0), means, systemBlocks(system));
    if (found) this.known.set(system.M, found);
    if (!found || !areApart(found.discs)) return 0;
    const { discs, conditioning, exponent } = found;
    const unit = restored({ re: 1, im: 0 }, exponent).re;
    return conditioning.reduce((least, own, i) => {
      let [controlled, observed] = [unit, unit];
      for (let j = 0; j < discs.length; j++) {
        const weight = j === i ? 0 : conditioning[j].condition / distance(discs[i], discs[j]);
        controlled += weight * conditioning[j].leftImage;
        observed += weight * conditioning[j].images[1];
      }
      return Math.min(least, own.leftImage * (unit / controlled), own.images[1] * (unit / observed));
    }, Infinity);
  }
}
