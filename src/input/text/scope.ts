import { McMillanError } from "../../errors.js";
import { Budget } from "../algebra/budget.js";
import { IMAGINARY_UNIT } from "../algebra/coefficient.js";
import { type Entry, VARIABLE } from "../algebra/entry.js";
import { Tally } from "../decimal.js";
import { notFinite, printable } from "../messages.js";
import type { Value } from "./value.js";

export interface Binding {
  /** Null for the result of a command that was passed over. */
  readonly value: Value | null;
  /** Where it was defined. */
  readonly at: number;
  /** Something later was computed from it. */
  used: boolean;
  /** Nothing else refers to the value's storage, so an assignment to one entry may overwrite it. */
  owned?: boolean;
}

const IMAGINARY = new Set(["i", "j", "im", "I"]);
const NOT_A_NUMBER = /^(?:nan|inf|infinity|oo|zoo|na|null|none|missing|true|false)$/i;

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
    return this.useVariable(name);
  }
}
