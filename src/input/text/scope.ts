import { McMillanError, type Place } from "../../errors.js";
import { Budget } from "../algebra/budget.js";
import { IMAGINARY_UNIT } from "../algebra/coefficient.js";
import { type Entry, VARIABLE } from "../algebra/entry.js";
import { Tally } from "../decimal.js";
import { checkLimit } from "../limits.js";
import { located, notFinite, printable } from "../messages.js";
import type { Value } from "./value.js";

export interface Binding {
  /** Null for the result of a command that was passed over. */
  readonly value: Value | null;
  /** It was saved in a data file. Its value is then decoded on first use. */
  readonly stored?: boolean;
  /** Something later was computed from it. */
  used: boolean;
  /** Nothing else refers to the value's storage, so an assignment to one entry may overwrite it. */
  owned?: boolean;
}

const IMAGINARY = new Set(["i", "j", "im", "I"]);
const NOT_A_NUMBER = /^(?:na|null|none|missing|true|false)$/i;
export const USUAL_VARIABLE = /^(?:[szpqxλ]|lambda)$/;

/** What all the text of one model shares: its variable, its named values and its allowance of work. */
export class Scope {
  readonly tally = new Tally();
  readonly budget = new Budget();
  readonly names = new Map<string, Binding>();
  readonly modules = new Set("np numpy sp sym sympy ct control signal scipy math cmath LinearAlgebra".split(" "));
  variable: string | undefined;
  /** The language, once the text has given it away. */
  dialect: "python" | "julia" | undefined;
  /** `I` was met. SymPy means i by it, and most others the identity. */
  sawCapitalI = false;
  /** `tf` or one of its kind was met. On their results MATLAB's ' is not the transpose. */
  sawSystem = false;
  /** The variable is just a name that was never given a value. */
  private undeclared = false;

  /** The result of an inexact operation. */
  inexact(x: number): number {
    if (!Number.isFinite(x)) throw notFinite(x);
    this.tally.rounded = true;
    this.tally.noteNumber(x);
    return x + 0;
  }

  /** Makes `name` the model's variable. */
  useVariable(name: string): Entry {
    this.variable ??= name;
    if (this.variable === name) return VARIABLE;
    const both = `${printable(this.variable)} and ${printable(name)}`;
    throw new McMillanError("syntax", `there are two variables, ${both}; give one of them a value first`);
  }

  lookUp(name: string): Value {
    const binding = this.names.get(name);
    if (binding) {
      if (binding.value === null) {
        throw new McMillanError("syntax", `${printable(name)} comes from a command that is not run; give its value`);
      }
      binding.used = true;
      binding.owned = false;
      return binding.value;
    }
    if (name === this.variable) return VARIABLE;
    if (/^.?I$/u.test(name)) this.sawCapitalI = true;
    if (IMAGINARY.has(name)) return IMAGINARY_UNIT;
    if (name === "pi" || name === "π" || name === "Pi") return this.inexact(Math.PI);
    if (name === "eps") return this.inexact(Number.EPSILON);
    if (/^(?:nan|inf|infinity|oo|zoo)$/i.test(name)) throw notFinite(name);
    if (NOT_A_NUMBER.test(name)) throw new McMillanError("syntax", `expected a number, but found ${name}`);
    if (this.sawSystem) this.checkUndeclared(name);
    this.undeclared = this.variable === undefined;
    return this.useVariable(name);
  }

  /** Notes a call of `tf` or its kind. Such a call brings a variable of its own. */
  noteSystem(): void {
    this.sawSystem = true;
    if (this.undeclared && this.variable) this.checkUndeclared(this.variable);
  }

  private checkUndeclared(name: string): void {
    if (USUAL_VARIABLE.test(name)) return;
    throw new McMillanError("syntax", `${printable(name)} has no value; give it one first`);
  }

  define(name: string, binding: Binding): void {
    // Deleting first keeps the names in the order of their last definitions.
    this.names.delete(name);
    this.names.set(name, binding);
    checkLimit("names", this.names.size);
  }

  /** Defines a variable of a data file. It is decoded only if the model needs it. */
  store(name: string, load: () => Value, place: Place = { entry: printable(name) }): void {
    let value: Value | undefined;
    this.define(name, {
      used: false,
      stored: true,
      get value(): Value {
        try {
          value ??= load();
          return value;
        } catch (error) {
          throw located(error, place);
        }
      },
    });
  }
}
