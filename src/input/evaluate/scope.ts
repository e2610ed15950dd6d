import { McMillanError, type Place } from "../../errors.js";
import { Budget } from "../algebra/budget.js";
import { type Entry, VARIABLE } from "../algebra/entry.js";
import { Parametric } from "../algebra/parametric.js";
import { checkLimit } from "../limits.js";
import { located, notFinite, printable } from "../messages.js";
import type { Dialect, Program } from "../syntax/tree.js";
import { type TextReader, textReader } from "../text-reader.js";
import { Trace } from "./trace.js";
import { type Binding, isKind, unknown, type Value } from "./value.js";

/** The name of an expression that stands alone. No text can write it. */
export const UNNAMED = "an unnamed expression";

/** What a data file says about a variable before it is decoded. */
export interface Stored {
  readonly holds?: Binding["stored"];
  /** Where its errors belong. */
  readonly place?: Place;
}

/** A model that a call poses. A structure's `rival` is the name under which the same call is a pencil. */
export interface Question extends Binding {
  readonly kind: "polynomial" | "pencil" | "pair" | "matrix" | { readonly rival: string };
}

/** The files that a script may open, by their paths from its folder. Each gives undefined for one that is not there. */
export interface Beside {
  script(path: string, dialect: Dialect): Program | undefined;
  /** The variables of a data file, or the one array that it holds. */
  data(path: string): ReadonlyMap<string, Binding> | Value | undefined;
  /** The scripts that are being followed, and the folder that they work in. */
  readonly running: string[];
  folder: string;
  /** The folders that they add to the path on which scripts are looked for. */
  readonly searched: Set<string>;
  /** A cycle of scripts, which ends the reading. */
  fault?: McMillanError;
}

/** The named values that the text or the files of one model define, and their allowance of work. */
export class Scope {
  /** The trace of the value that is being read now. */
  tally = new Trace();
  readonly budget = new Budget();
  readonly names = new Map<string, Binding>();
  /** The values that the user has set. They win over those that are read. */
  readonly given = new Map<string, Binding>();
  /** For each of those names that a loop counted with, a trace that goes into all that is made from the counter. */
  readonly counters = new Map<string, Trace>();
  readonly posed = new Map<string, Question>();
  /** What a reader had to assume about the layout of its text. */
  readonly assumed: string[] = [];
  /** The source holds one model and no script, so a sample time among its names is that of the model. */
  timed = false;
  beside: Beside | undefined;
  /** The language of the script, and whether it sets defaults that change what its calls mean. */
  dialect: Dialect | undefined;
  setsDefaults = false;
  /** The name that stands alone in a script's last statement. */
  shown: string | undefined;
  /** Why there may be more names than these, as after `load`. */
  opaque: McMillanError | undefined;
  /** Why the first statement that could not be parsed was passed over. */
  firstFailure: McMillanError | undefined;

  constructor(readonly readText: TextReader["entry"] = textReader.entry) {}

  get hasParameters(): boolean {
    return [...this.given.values()].some(({ value }) => value instanceof Parametric);
  }

  /** The result of an inexact operation. */
  inexact(x: number): number {
    if (!Number.isFinite(x)) throw notFinite(x);
    this.tally.rounded = true;
    this.tally.floating = true;
    this.tally.noteNumber(x);
    return x + 0;
  }

  /** The variable, under this name. */
  variable(name: string): Entry {
    this.tally.noteVariable(name);
    return VARIABLE;
  }

  /** The value of a binding, which goes into the one that is being read. */
  use({ value, trace }: Binding): Value {
    if (isKind(value, "unknown")) throw value.error;
    this.tally.absorb(trace);
    return value;
  }

  /** Runs `work` with a trace of its own. If it fails, the value is unknown. */
  traced(work: () => Value, line?: number): Binding {
    const [outer, trace] = [this.tally, new Trace()];
    this.tally = trace;
    try {
      return { value: work(), trace, line };
    } catch (error) {
      if (!(error instanceof McMillanError)) throw error;
      return { value: unknown(error), trace, line };
    } finally {
      this.tally = outer;
    }
  }

  /** A variable of a data file, or a field of one. `load` runs at its first use, and must take `tally` only then. */
  lazy(load: () => Value, { holds = "data", place = {} }: Stored = {}): Binding {
    let loaded: Binding | undefined;
    const decode = (): Binding => {
      loaded ??= this.traced(() => {
        try {
          return load();
        } catch (error) {
          throw located(error, place);
        }
      });
      return loaded;
    };
    return {
      stored: holds,
      get value(): Value {
        return decode().value;
      },
      get trace(): Trace {
        return decode().trace;
      },
    };
  }

  bind(name: string, binding: Binding): void {
    // Deleting first keeps the names in the order of their last definitions.
    this.names.delete(name);
    this.names.set(name, binding);
    checkLimit("names", this.names.size);
  }

  /** Keeps an expression that stands alone. An earlier one then goes by its line. */
  bindUnnamed(binding: Binding): void {
    const earlier = this.names.get(UNNAMED);
    if (earlier) this.bind(`line ${earlier.line}`, earlier);
    this.bind(UNNAMED, binding);
  }

  /** Names a value whose numbers were noted in `tally`. */
  define(name: string, value: Value, line?: number): void {
    this.bind(name, { value, trace: this.tally, line });
    this.tally = new Trace();
  }

  /** Names a variable of a data file. It is decoded only if the model needs it. */
  store(name: string, load: () => Value, { holds, place = { entry: printable(name) } }: Stored = {}): void {
    this.bind(name, this.lazy(load, { holds, place }));
  }
}
