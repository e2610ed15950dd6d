// Where roots lie with respect to the stable region: the open left half-plane, or the open unit disc.

import { type Side, sideOf } from "../api/analyze.js";
import type { Value } from "../api/types.js";

export type { Side };

export interface Region {
  readonly side: (root: Value) => Side;
  /** Grows towards instability: the real part, or the modulus. */
  readonly reach: (root: Value) => number;
  readonly reachName: string;
  /** Each completes "the pole lies". */
  readonly words: Readonly<Record<Side, string>>;
}

export interface RegionOptions {
  readonly discrete?: boolean;
  /** How many digits of each `precise` are right. */
  readonly digits?: number;
}

const HALF_PLANE: Region = {
  side: (root) => sideOf(root, false),
  reach: (root) => root.re,
  reachName: "real parts",
  words: {
    inside: "in the left half-plane",
    edge: "on the imaginary axis",
    near: "on or near the imaginary axis",
    outside: "in the right half-plane",
  },
};

const DISC: Region = {
  side: (root) => sideOf(root, true),
  reach: (root) => Math.hypot(root.re, root.im),
  reachName: "moduli",
  words: {
    inside: "inside the unit circle",
    edge: "on the unit circle",
    near: "on or near the unit circle",
    outside: "outside the unit circle",
  },
};

export function regionOf({ discrete }: RegionOptions): Region {
  return discrete ? DISC : HALF_PLANE;
}
