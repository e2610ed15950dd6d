// Which function honours which option. Any other option that is given gets a warning.
import type { Settings } from "../engine/settings.js";
import type { Warning } from "../engine/types.js";
import type { Options } from "./option-types.js";
import { DEFAULTS } from "./options.js";

type Name = keyof Options;

/** `complex` is among them, since a root is complex whether or not it is asked for. */
const EVERYWHERE: readonly Name[] = [
  "inputs",
  "outputs",
  "arithmetic",
  "atol",
  "rtol",
  "complex",
  "onProgress",
  "onWarning",
];
/** These steer floating point, so arithmetic that is exact by request has no use for them. */
const STEERING: readonly Name[] = ["fast", "balance"];
const ROOTS: readonly Name[] = ["digits", "prove"];

/** What each function honours besides. One that lists `STEERING` works in floating point in every arithmetic. */
const HONOURED = {
  analyze: ROOTS,
  crossCheck: [...ROOTS, ...STEERING, "expect"],
  directions: [...STEERING, "prove"],
  klf: [],
  ls2rm: [],
  lsminreal: ["leastOrder"],
  modalTable: [...STEERING, "prove"],
  modes: ROOTS,
  peigvals: ROOTS,
  pkstruct: [],
  pmeigvals: [...ROOTS, "grade", "vectors"],
  pmkstruct: ["grade"],
  pmpoles: [...ROOTS, "grade"],
  pmrank: ["fastrank"],
  pmzeros: [...ROOTS, "grade"],
  prank: ["fastrank"],
  pzeros: ROOTS,
  reduceModel: ["as", "side", "leastOrder"],
  rm2lps: [],
  rm2ls: ["leastOrder"],
  rmeval: [],
  rmfraction: ["side"],
  rmkstruct: [],
  rmnull: [],
  rmpoles: ROOTS,
  rmpoles1: ROOTS,
  rmrank: ["fastrank"],
  rmzeros: ROOTS,
  rmzeros1: ROOTS,
  smithMcMillan: ["transforms"],
  spkstruct: [],
  splitModel: [...STEERING, "boundary"],
  sprank: ["fastrank"],
  spzeros: ROOTS,
  structureOver: [],
  verify: [...ROOTS, ...STEERING, "agree", "invariant"],
} as const satisfies Record<string, readonly Name[]>;

export type FunctionName = keyof typeof HONOURED;

export function isFunctionName(name: string): name is FunctionName {
  return Object.hasOwn(HONOURED, name);
}

const PASSED_ON = Symbol("passed on");

/** Options for a call that one function makes on behalf of another. It takes what it can use, and warns of nothing else. */
export function passedOn<O extends Options>(options: O): O {
  return { ...options, [PASSED_ON]: true };
}

function honours(caller: string, name: Name): boolean {
  return (HONOURED[caller as FunctionName] as readonly Name[]).includes(name);
}

/** Null if the option does all that it says. */
function shortfall(caller: FunctionName, name: Name, { arithmetic, as }: Settings): string | null {
  if (caller === "reduceModel" && name === "side" && as !== "fraction") return 'has no effect without as: "fraction"';
  if (EVERYWHERE.includes(name) || honours(caller, name)) return null;
  if (STEERING.includes(name))
    return arithmetic === "exact" || caller === "smithMcMillan" ? "has no effect in exact arithmetic" : null;
  if (name !== "digits") {
    const takers = Object.keys(HONOURED).filter((other) => honours(other, name));
    return `has no effect on ${caller}; it is for ${takers.join(", ")}`;
  }
  return caller === "directions" || caller === "modalTable"
    ? `applies to the roots alone; all else that ${caller} gives is in floating point`
    : `only makes the arithmetic exact, since ${caller} gives no roots`;
}

/** The options must have been checked. */
export function unusedOptions(
  caller: FunctionName,
  options: Options | null | undefined,
  settings: Settings,
): Warning[] {
  if (!options || PASSED_ON in options) return [];
  return (Object.keys(options) as Name[]).flatMap((name): Warning[] => {
    const isSet = options[name] !== undefined && options[name] !== (DEFAULTS as Options)[name];
    const reason = isSet && shortfall(caller, name, settings);
    return reason ? [{ code: "unused-option", message: `The option ${name} ${reason}.` }] : [];
  });
}
