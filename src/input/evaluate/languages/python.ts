// Python, with NumPy, SciPy, SymPy and python-control.

import { IMAGINARY_UNIT } from "../../algebra/coefficient.js";
import { isRatio } from "../../algebra/entry.js";
import * as matrix from "../../algebra/matrix.js";
import { checkLimit } from "../../limits.js";
import { notFinite } from "../../messages.js";
import { renamings } from "../../syntax/lexer.js";
import type { Expression, Expressions } from "../../syntax/tree.js";
import { rootOf } from "../../syntax/tree.js";
import { FILE_FUNCTIONS } from "../files.js";
import { calledName } from "../inspect.js";
import { inverted } from "../library/arrays.js";
import { adapted, type Builtin, type Call, chosen, type Table, table, unreadForm } from "../library/builtin.js";
import { ELEMENTARY, extreme } from "../library/elementary.js";
import { unchanged } from "../library/general.js";
import { propertyOf, variableModel } from "../library/models.js";
import { descending } from "../library/polynomials.js";
import { PROBLEMS } from "../library/problems.js";
import type { Machine, Rules } from "../machine.js";
import { signalsOfProperty, withNames } from "../models/names.js";
import { find, opacity } from "../names.js";
import { parts } from "../scalars.js";
import type { Scope } from "../scope.js";
import { deepCopy, hasNoViews, SHARING, sharing } from "../storage.js";
import { flag, isEntry, isKind, isModelObject, sequence, toEntry, toMatrix, type Value, wordsOf } from "../value.js";
import { ARRAY_METHODS, array, asArray, integers, likeOperands, NUMPY, shapeOf } from "./numpy.js";
import { CONTROL, coefficientsOf, SIGNAL } from "./python-control.js";
import { itemsOf, operateInPython, picked, rowsOf, transposeInPython } from "./python-operators.js";
import { SYMPY } from "./sympy.js";

function record({ options, scope }: Call): Value {
  return {
    kind: "structure",
    fields: new Map([...options].map(([key, value]) => [key, { value, trace: scope.tally }])),
  };
}

const once = (items: readonly Value[]): Value => ({ ...sequence(items), turns: { left: 1 } });

const BUILTINS = table(
  {
    "range(start stop? step?)": integers,
    "len(x)": ({ values, scope }) => itemsOf(values[0], scope).length,
    "list tuple(x)": ({ values, scope }) => sequence(itemsOf(values[0], scope)),
    "reversed(x)": ({ values, scope }) => once(itemsOf(values[0], scope).toReversed()),
    "enumerate(x)": ({ values, scope }) => once(itemsOf(values[0], scope).map((item, k) => sequence([k, item]))),
    "zip(x ...)": ({ values, scope }) => {
      const lists = values.map((value) => itemsOf(value, scope));
      scope.budget.spend(lists.length * lists[0].length);
      const count = Math.min(...lists.map(({ length }) => length));
      return once(matrix.upTo(count).map((k) => sequence(lists.map((items) => items[k]))));
    },
    "float(x)": ({ values, scope, budget }) => {
      scope.tally.floating = true;
      return toEntry(values[0], budget);
    },
    "max min(x ...)": ({ name, values, scope }) => {
      const items = values.length > 1 ? values : itemsOf(values[0], scope);
      if (items.length === 0 || items.some((item) => hasNoViews(item) || isModelObject(item)))
        throw unreadForm({ name });
      // The result is one of the items, with its shape and its type.
      const found = items.reduce((a, b) => {
        const [x, y] = [a, b].map((item) => toEntry(item, scope.budget));
        return extreme(name === "max" ? 1 : -1)(x, y, scope) === x ? a : b;
      });
      return sharing(found, [found]);
    },
    "sum(x)": ({ values, scope }) =>
      itemsOf(values[0], scope).reduce((sum, item) => operateInPython("+", sum, item, scope), 0),
    "dict SimpleNamespace(; *)": record,
    "deepcopy(x)": ({ values: [value] }) => deepCopy(value),
    "pow(x y)": ({ values: [x, y], scope }) => operateInPython("^", x, y, scope),
  },
  chosen(FILE_FUNCTIONS, "open exec→run"),
  chosen(ELEMENTARY, "abs complex round int→fix"),
);

/** A shallow copy of a model, of a `poly1d` or of a SymPy matrix shares its numbers. */
const COPIES = table(
  {
    "copy(x)": (call) => {
      const [value] = call.values;
      if (isModelObject(value) || (isKind(value, "matrix") && value.sympy)) throw unreadForm(call);
      return value;
    },
  },
  BUILTINS,
);

const METHODS = table(
  {
    "append(!list item)": (call) => changedList(call, (items) => [...items, call.values[1]]),
    "extend(!list items)": (call) => changedList(call, (items) => [...items, ...itemsOf(call.values[1], call.scope)]),
    "copy doit evalf toarray(x)": unchanged,
    "astype(x dtype)": (call) =>
      array({ ...call, name: isKind(call.values[0], "matrix") && call.values[0].numpy ? "array" : "matrix" }),
    "tolist(x)": ({ values, scope, budget }) => {
      const rows = rowsOf({ ...toMatrix(values[0], budget), sympy: false }, scope);
      return sequence(rows.map((row) => (isEntry(row) ? row : sequence([...toMatrix(row, budget).entries]))));
    },
    "item(x)": ({ values, budget }) => toEntry(values[0], budget),
    "inv(x)": ({ values, scope }) => likeOperands(inverted(values[0], scope), values[0]),
    "set_inputs set_outputs set_states update_names(!sys names?)": (call) => {
      const [model, names] = call.values;
      const key = signalsOfProperty(call.name.slice(4));
      if (!isModelObject(model)) throw unreadForm(call);
      return key && names !== undefined ? withNames(model, key, names, call.scope.tally) : model;
    },
    "items(x)": (call) => {
      const [owner] = call.values;
      if (!isKind(owner, "structure")) throw unreadForm(call);
      return sequence([...owner.fields].map(([key, field]) => sequence([wordsOf(key), call.scope.use(field)])));
    },
  },
  chosen(FILE_FUNCTIONS, "read→open"),
  chosen(ARRAY_METHODS, "reshape flatten ravel squeeze dot transpose conj conjugate det"),
  chosen(SYMPY, "simplify expand factor cancel together subs"),
  chosen(CONTROL, "feedback minreal sample dcgain pole zero poles zeros"),
  chosen(SIGNAL, "to_ss to_tf to_zpk to_discrete"),
);

function changedList(call: Call, change: (items: readonly Value[]) => Value[]): Value {
  const [owner] = call.values;
  if (!isKind(owner, "list")) throw unreadForm(call);
  checkLimit("order", owner.items.length);
  call.budget.spend(owner.items.length / 4);
  return sequence(change(owner.items));
}

const MODULES: readonly (readonly [RegExp, Table])[] = [
  // Its results are arrays even where an argument is an `np.matrix`, so `*` on them acts entry by entry.
  [/^scipy\.linalg$/, adapted(NUMPY, asArray)],
  [
    /^(?:numpy(?:\.linalg)?|scipy)$|^(?:matplotlib\.)?pylab$/,
    table({}, NUMPY, chosen(FILE_FUNCTIONS, "load loadtxt→readmatrix genfromtxt→readmatrix")),
  ],
  [/^scipy\.sparse\.linalg$/, chosen(PROBLEMS, "eigs→eig eigsh→eig")],
  [/^scipy\.io$/, chosen(FILE_FUNCTIONS, "loadmat→load mmread→load")],
  [/^c?math$/, ELEMENTARY],
  [/^scipy\.signal$/, table({}, SIGNAL, chosen(NUMPY, "convolve"))],
  [/^control\.matlab$/, table({}, CONTROL, chosen(SIGNAL, "tf2zpk zpk2tf"), chosen(NUMPY, "linspace logspace"))],
  [/^control(?:\.(?:xferfcn|statesp|bdalg|dtime|delay))?$/, CONTROL],
  [/^sympy(?:\.matrices|\.physics\.control(?:\.lti)?)?$|^fractions$/, SYMPY],
  [/^(?:builtins|types)$/, BUILTINS],
  [/^copy$/, COPIES],
];

/** The modules that a snippet may use without importing them. */
export const USUAL_MODULES: ReadonlyMap<string, string> = new Map(
  renamings("np→numpy numpy sp→sympy sym→sympy sympy ct→control control signal→scipy.signal scipy math cmath"),
);

/** Packages whose functions we know to leave their arguments alone, but for those in `IN_PLACE`. */
const FAMILIAR =
  /^(?:numpy|scipy|sympy|control|matplotlib|mpl_toolkits|pylab|c?math|pandas|seaborn|plotly|os|sys|time|pathlib|IPython|pprint|logging|warnings|__future__|typing|fractions)\b/;
const IN_PLACE =
  /^(?:fill_diagonal|put(?:mask|_along_axis)?|place|copyto|shuffle|at|set(?:attr|item)|i(?:add|sub|mul|truediv|matmul|pow)|heap\w+|insort\w*)$/;
const MUTATOR =
  /^(?:append|extend|insert|pop(?:item)?|remove|reverse|sort|clear|update|setdefault|fill|resize|put|itemset|partition|setdiag|__(?:i|set|del)\w+__|(?:zip_)?(?:row|col)_(?:op|del|swap|mult|add)|copyin_\w+)$/;

function inModule(module: string, name: string): Builtin | undefined {
  return MODULES.find(([pattern]) => pattern.test(module))?.[1].get(name);
}

function builtin(path: string, machine: Machine): Builtin | undefined {
  const dot = path.lastIndexOf(".");
  if (dot >= 0) return inModule(path.slice(0, dot), path.slice(dot + 1));
  for (const module of machine.modules) {
    const found = FAMILIAR.test(module) ? inModule(module, path) : undefined;
    // Old versions of NumPy export their own max and min.
    if (found && !/^(?:max|min)$/.test(path)) return found;
  }
  // A snippet may leave out its imports, unless the name may come from a module that we do not know.
  const guess =
    opacity(machine) || /^(?:zeros|ones|eye|diag|zero|append)$/.test(path)
      ? undefined
      : (CONTROL.get(path) ?? NUMPY.get(path) ?? SYMPY.get(path));
  return BUILTINS.get(path) ?? guess;
}

function moduleValue(module: string, name: string, scope: Scope): Value {
  if (module === "sympy.abc") return scope.variable(name === "lamda" ? "lambda" : name);
  if (/^control\b.*TransferFunction$/.test(module) && (name === "s" || name === "z")) return variableModel(name, 0);
  if (module === "sympy" && name === "I") return IMAGINARY_UNIT;
  const mathematical = /^(?:numpy|scipy(?:\.constants)?|c?math|sympy|(?:matplotlib\.)?pylab)$/.test(module);
  if (mathematical && name === "pi") return scope.inexact(Math.PI);
  if (mathematical && name === (module === "sympy" ? "E" : "e") && module !== "scipy.constants")
    return scope.inexact(Math.E);
  if (mathematical && /^(?:nan|inf|oo)$/i.test(name)) throw notFinite(name);
  return { kind: "library", path: `${module}.${name}` };
}

function constant(name: string, machine: Machine): Value | undefined {
  const { scope, modules } = machine;
  if (name === "True" || name === "False" || name === "None") return flag(name === "None" ? null : name === "True");
  if (name === "__name__") return wordsOf("__main__");
  if (/^(?:float|complex|int|object)$/.test(name)) return { kind: "library", path: `builtins.${name}` };
  if (opacity(machine)) return undefined;
  const path = USUAL_MODULES.get(name) ?? (name === "linalg" && modules.length > 0 ? "numpy.linalg" : undefined);
  if (path) return { kind: "library", path };
  if (name === "pi" || name === "I") return moduleValue("sympy", name, scope);
  return name === "e" && modules.some((module) => /^(?:numpy|math|pylab)$/.test(module))
    ? scope.inexact(Math.E)
    : undefined;
}

export function attribute(owner: Value, name: string, scope: Scope): Value {
  const { budget } = scope;
  if (isKind(owner, "library")) return moduleValue(owner.path, name, scope);
  if (isModelObject(owner))
    return name === "num" || name === "den"
      ? coefficientsOf(owner, name, scope)
      : asArray(propertyOf(owner, name, scope));
  if (scope.tally.poly1d && isEntry(owner) && isRatio(owner) && !name.startsWith("c")) throw unreadForm({ name });
  if (name === "T") return transposeInPython(owner, false, scope);
  if (name === "real" || name === "imag") {
    const part = matrix.map(toMatrix(owner, budget), (x) => parts(x)[Number(name === "imag")], budget);
    return isEntry(owner) ? part.entries[0] : part;
  }
  if (name === "shape") return shapeOf(owner, scope);
  if (name === "size") return toMatrix(owner, budget).entries.length;
  if (name === "I") return matrix.invert(toMatrix(owner, budget), budget);
  if (/^(?:c|coef|coeffs|coefficients)$/.test(name) && isEntry(owner) && isRatio(owner) && owner.den.length === 1)
    return asArray(descending(owner.num));
  return propertyOf(owner, name, scope);
}

/** The place of the argument `out`, where it is given by position. */
function outPlace(name: string): number {
  if (
    /^(?:add|subtract|multiply|(?:true_|floor_)?divide|power|f?mod|remainder|m(?:ax|in)imum|dot|matmul|outer|hypot|arctan2|a?round)$/.test(
      name,
    )
  )
    return 2;
  if (/^(?:clip|cumsum|cumprod|sum|prod|mean|take)$/.test(name)) return 3;
  return /^(?:negative|positive|square|reciprocal|rint|cbrt)$/.test(name) || ELEMENTARY.get(name)?.most === 1
    ? 1
    : Infinity;
}

function changes(call: Expressions["call"], alone: boolean, machine: Machine): readonly Expression[] {
  if (call.bracket !== "(") return [];
  const { callee, given } = call;
  const [name, root] = [calledName(call), find(rootOf(callee) ?? "", machine)?.value];
  const isMethod =
    callee.kind === "field" &&
    !isKind(root, "library") &&
    (root !== undefined || !USUAL_MODULES.has(rootOf(callee) ?? ""));
  const positional = [
    ...(isMethod ? [callee.owner] : []),
    ...given.filter(({ keyword }) => !keyword).map(({ value }) => value),
  ];
  const outputs = [
    ...given.filter(({ keyword }) => keyword === "out").map(({ value }) => value),
    ...positional.slice(outPlace(name)),
  ];
  const first = given.slice(0, 1).map(({ value }) => value);
  if (given.some(({ keyword }) => keyword?.startsWith("overwrite"))) return positional;
  if (isMethod && MUTATOR.test(name) && !isModelObject(root)) return [callee.owner];
  if (IN_PLACE.test(name) && !(name === "place" && !alone)) return first;
  // A name whose value is not known may be the method of an array.
  if (callee.kind === "name" && isKind(root, "unknown") && alone) return [callee];
  // A foreign function whose result is dropped is called for what it does, which may be to change an array.
  const foreign = isKind(root, "library")
    ? !FAMILIAR.test(root.path)
    : root === undefined && callee.kind === "name" && name !== "print" && opacity(machine) !== undefined;
  const isArray = (value: Expression): boolean =>
    value.kind === "name" && !isModelObject(find(value.name, machine)?.value);
  return alone && foreign ? given.map(({ value }) => value).filter(isArray) : outputs;
}

/** The functions of the packages that we know, and the methods of their values, make new arrays, but for a few. */
function isFresh(call: Expressions["call"], machine: Machine): boolean {
  const [name, root] = [calledName(call), find(rootOf(call.callee) ?? "", machine)?.value];
  if (call.given.some(({ keyword }) => keyword === "out")) return false;
  const [first] = call.given;
  const argument = first?.value.kind === "name" ? find(first.value.name, machine)?.value : undefined;
  // The items of a `poly1d` are numbers, and it has only one dimension.
  if (argument !== undefined && isEntry(argument) && /^(?:list|tuple|sorted|diag)$/.test(name)) return true;
  if (SHARING.has(name) || call.given.some(({ keyword }) => keyword === "copy")) {
    // NumPy's views are of the first argument. An array of objects would hold the items of a list themselves.
    const isPlain = call.given.slice(1).every(({ value }) => value.kind === "number" || value.kind === "unary");
    return (
      isKind(root, "library") &&
      root.path.startsWith("numpy") &&
      name !== "trim_zeros" &&
      hasNoViews(argument) &&
      isPlain
    );
  }
  if (isKind(root, "library")) return FAMILIAR.test(root.path) || name === "deepcopy";
  if (/^(?:list|tuple|dict|next|iter|zip|enumerate|reversed|sorted|map|filter|max|min|getattr)$/.test(name))
    return false;
  return call.callee.kind === "field"
    ? name !== "copy" || !isKind(root, "list")
    : call.callee.kind === "name" && root === undefined && !opacity(machine);
}

export const PYTHON: Rules = {
  origin: 0,
  indexBracket: "[",
  references: true,
  sight: "definition",
  variables: /^(?:[szpqxλ]|lambda|lam|omega)$/,
  constant,
  builtin,
  method: (name) => METHODS.get(name),
  attribute,
  operate: operateInPython,
  transpose: transposeInPython,
  list: sequence,
  range: asArray,
  joined: asArray,
  single: (a) => (a.flat || a.sympy ? "along rows" : "rows"),
  picked,
  iterate: rowsOf,
  clobbers(name, [first]) {
    if (name === "del") return first === undefined ? undefined : [first];
    return (name === "import *" && !FAMILIAR.test(first ?? "")) || /^(?:exec|execfile|globals|locals|vars)$/.test(name)
      ? "all"
      : undefined;
  },
  changes,
  isFresh,
  isFamiliar: (path) => FAMILIAR.test(path),
};
