// Where the names of a script and of its functions live.

import type { McMillanError } from "../../errors.js";
import type { Source } from "../syntax/source.js";
import type { Expressions, Parameter, Statement, Statements } from "../syntax/tree.js";
import { Trace } from "./trace.js";
import type { Binding } from "./value.js";

/** A function that the text defines. */
export interface Routine {
  readonly kind: "routine";
  readonly at: number;
  readonly source: Source;
  readonly name: string;
  readonly parameters: readonly Parameter[];
  /** The names that hold its results. Without them it returns a value. */
  readonly outputs?: readonly string[];
  readonly body: readonly Statement[];
  /** The values of parameters that are left out, where the language computes them at the definition. */
  readonly fallbacks?: ReadonlyMap<string, Binding>;
  /** Where it finds the names that are not its own. */
  readonly outer?: Frame;
  /** For a class: the fields and methods that each of its objects starts with. */
  readonly members?: ReadonlyMap<string, Binding>;
  /** Its first parameter is the object whose field it is. */
  readonly method?: boolean;
}

export class Frame {
  /** Names that live in another frame, such as global ones. */
  readonly shared = new Map<string, Frame>();
  /** Why names may exist that we have not seen, as after `load`. */
  opaque: McMillanError | undefined;
  /** A condition that is not known may have left the frame, when it had these names. */
  left: { readonly error: McMillanError; readonly names: ReadonlySet<string> } | undefined;
  /** How many arguments the call gave, and how many results it wants. */
  given = 0;
  wanted = 0;

  constructor(
    readonly names = new Map<string, Binding>(),
    readonly outer?: Frame,
  ) {}

  /** The frame that holds a name, as seen from this one. */
  holder(name: string): Frame | undefined {
    for (let frame: Frame | undefined = this; frame; frame = frame.outer) {
      const home = frame.shared.get(name) ?? frame;
      if (home.names.has(name)) return home;
    }
    return undefined;
  }

  find(name: string): Binding | undefined {
    return this.holder(name)?.names.get(name);
  }
}

export function routineOf(definition: Statements["function"], source: Source, outer?: Frame): Routine {
  return { ...definition, kind: "routine", source, outer };
}

/** Defines the functions among some statements before those are followed, as MATLAB does. */
export function hoist(
  statements: readonly Statement[],
  into: Map<string, Binding>,
  source: Source,
  outer?: Frame,
): void {
  for (const node of statements)
    if (node.kind === "function") into.set(node.name, { value: routineOf(node, source, outer), trace: new Trace() });
}

export function lambdaOf({ parameters, body, at }: Expressions["lambda"], source: Source): Routine {
  const result: Statement = { kind: "jump", at, to: "return", value: body };
  return { kind: "routine", at, source, name: "the function", parameters, body: [result] };
}
