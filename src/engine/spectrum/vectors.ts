// The left and right vectors that belong to known roots, in the model's own coordinates.
import { distance, modulus } from "../../../float/complex.js";
import { type Progress, restored } from "../../../float/eigenvalues.js";
import { InvariantSubspaces } from "../../../float/invariant.js";
import { dualRows } from "../../../float/rayleigh.js";
import { scaleInPlace } from "../../../float/scale.js";
import { hasIdentityLeading, imagesOf, leadingPart, type SparsePencil } from "../../../float/sparse.js";
import { clone, Dense } from "../../../kernels/dense.js";
import { scoped } from "../../../kernels/runtime.js";
import type { Root } from "../types.js";
import { type Balanced, balanced } from "./block.js";
import { BATCH } from "./clusters.js";
import { mean, nearest } from "./discs.js";
import type { WrittenPencil } from "./written-pencil.js";

/** Of a root of multiplicity k of M − λN. Near a simple root z, (λN − M)⁻¹ is right·dual/(λ − z). */
export interface Subspace {
  /** n × k. */
  readonly right: Dense;
  /** k × n, with dual·N·right = I. */
  readonly dual: Dense;
  /** dual·N. */
  readonly projection: Dense;
  /** An estimate of the angle by which they are off: how far the Schur form has missed the root, beside the next one. */
  readonly turn: number;
}

/** A vector that is off by more than this angle has fewer than about six right digits. */
export const ALLOWED_TURN = 1e-5;

/** One Schur form of a regular pencil, whose eigenvalues are matched with the distinct `roots`. */
export class Eigenbasis {
  private readonly block: Balanced;
  private readonly leading: SparsePencil;
  private readonly spaces: InvariantSubspaces;
  private readonly positions: number[][];
  private readonly turns: number[];

  constructor(written: WrittenPencil, complex: boolean, roots: readonly Root[], progress: Progress) {
    this.block = balanced(written, complex, { share: 0, isRounded: false });
    this.leading = leadingPart(this.block.pencil);
    const points = roots.map((root) => restored(root, -this.block.frequency));
    const sizes = points
      .map(modulus)
      .filter(Boolean)
      .sort((a, b) => a - b);
    const middle = hasIdentityLeading(this.block.pencil) ? undefined : sizes[sizes.length >> 1];
    this.spaces = new InvariantSubspaces(this.block.pencil, progress, middle);
    const free = this.spaces.values.map((z, position) => ({ ...z, position }));
    const byMultiplicity = roots.map((_, k) => k).sort((a, b) => roots[a].multiplicity - roots[b].multiplicity);
    this.positions = [];
    for (const k of byMultiplicity)
      this.positions[k] = Array.from(
        { length: roots[k].multiplicity },
        () => free.splice(nearest(points[k], free), 1)[0].position,
      );
    this.turns = points.map((z, k) => {
      const miss = distance(z, mean(this.positions[k].map((position) => this.spaces.values[position])));
      return points.length > 1 ? miss / distance(z, points[nearest(z, points, k)]) : 0;
    });
  }

  get scaling(): Balanced["scaling"] {
    return this.block.scaling;
  }

  /** Multiplies row i by 2^(sign·exponents[i] + offset). */
  private static unscaled(a: Dense, exponents: readonly number[], sign: number, offset = 0): Dense {
    const result = clone(a.transpose()).transpose();
    for (const [i, exponent] of exponents.entries())
      scaleInPlace(result.block(i, i + 1, 0, a.columns), sign * exponent + offset);
    return result;
  }

  /** Visits the subspace of each group of `widths` columns in two bases. */
  private visitAll<X>(
    bases: { right: Dense; left: Dense },
    groups: readonly (readonly [width: number, turn: number])[],
    visit: (subspace: Subspace, k: number) => X,
  ): X[] {
    const [pencil, { scaling }] = [this.leading, this.block];
    const { order } = pencil;
    const leading = imagesOf(pencil, bases.right).N;
    const duals = Dense.zeros(1, bases.left.columns, order);
    let first = 0;
    const spans = groups.map(([width]) => {
      const [from, to] = [first, first + width];
      const dual = dualRows(bases.left.block(0, order, from, to), leading.block(0, order, from, to));
      for (let i = 0; dual && i < width; i++)
        for (let j = 0; j < order; j++) duals.set(from + i, j, dual.re(i, j), dual.im(i, j));
      first = to;
      return { from, to, isFound: dual !== null };
    });
    const transposed = { ...pencil, row: pencil.column, column: pencil.row };
    const projections = Eigenbasis.unscaled(imagesOf(transposed, duals.transpose()).N, scaling.columns, -1).transpose();
    const right = Eigenbasis.unscaled(bases.right, scaling.columns, 1);
    const dual = Eigenbasis.unscaled(duals.transpose(), scaling.rows, 1, scaling.frequency).transpose();
    return spans.map(({ from, to, isFound }, k) =>
      scoped(() => {
        const rows = (a: Dense): Dense => a.block(from, to, 0, order);
        const turn = isFound ? groups[k][1] : Infinity;
        return visit(
          { right: right.block(0, order, from, to), dual: rows(dual), projection: rows(projections), turn },
          k,
        );
      }),
    );
  }

  /** For each of these roots, by its position in the list. What `visit` returns must hold no matrix. */
  each<X>(wanted: readonly number[], visit: (subspace: Subspace, root: number) => X): X[] {
    const found = new Map<number, X>();
    const take = (batch: readonly number[], bases: () => { right: Dense; left: Dense }): void =>
      scoped(() => {
        const groups = batch.map((k) => [this.positions[k].length, this.turns[k]] as const);
        this.visitAll(bases(), groups, (subspace, at) => found.set(batch[at], visit(subspace, batch[at])));
      });
    const simple = wanted.filter((k) => this.positions[k].length === 1);
    for (let from = 0; from < simple.length; from += BATCH) {
      const batch = simple.slice(from, from + BATCH);
      take(batch, () => this.spaces.separately(batch.map((k) => this.positions[k][0])));
    }
    for (const k of wanted) if (!found.has(k)) take([k], () => this.spaces.jointly(this.positions[k]));
    return wanted.map((k) => found.get(k) as X);
  }

  /** The subspace that several roots have together. */
  together<X>(members: readonly number[], visit: (subspace: Subspace) => X): X {
    const positions = members.flatMap((k) => this.positions[k]);
    return scoped(() => this.visitAll(this.spaces.jointly(positions), [[positions.length, 0]], visit)[0]);
  }

  /** A right eigenvector for each time that a root counts. Those of one Jordan block are all but parallel. */
  eigenvectors<X>(visit: (vector: Dense, root: number) => X): X[] {
    const all = this.positions.flatMap((positions, root) => positions.map((position) => ({ position, root })));
    const found: X[] = [];
    for (let from = 0; from < all.length; from += BATCH) {
      const batch = all.slice(from, from + BATCH);
      scoped(() => {
        const { right } = this.spaces.separately(batch.map(({ position }) => position));
        const vectors = Eigenbasis.unscaled(right, this.block.scaling.columns, 1);
        for (const [j, { root }] of batch.entries())
          found.push(scoped(() => visit(vectors.block(0, vectors.rows, j, j + 1), root)));
      });
    }
    return found;
  }
}
