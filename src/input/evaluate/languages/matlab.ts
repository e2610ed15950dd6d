// MATLAB and Octave.

import { IMAGINARY_UNIT } from "../../algebra/coefficient.js";
import * as matrix from "../../algebra/matrix.js";
import { words } from "../../syntax/lexer.js";
import { FILE_FUNCTIONS } from "../files.js";
import { calledName } from "../inspect.js";
import { chosen } from "../library/builtin.js";
import { propertyOf, sideNamed } from "../library/models.js";
import type { Machine, Rules } from "../machine.js";
import { writtenForm } from "../models/realization.js";
import { opacity } from "../names.js";
import { operate, simplest, transpose } from "../operators.js";
import { flag, isModelObject, list, type Value } from "../value.js";
import { coefficientRows, inCell, MATLAB_LIBRARY } from "./matlab-library.js";

/** Words that may stand alone and are no scripts. */
const COMMANDS =
  words(`clc clf cla close figure hold grid sgrid zgrid ngrid box axis axes legend colorbar colormap drawnow shg
  pause tic toc who whos format echo more diary warning beep home zoom pan rotate3d datacursormode nexttile subplot gca gcf
  keyboard snapnow clock date pwd ls dir ver version help rng profile dbstop fflush print title xlabel ylabel disp fprintf
  sisotool rltool ltiview pidtool pidTuner controlSystemDesigner linearSystemAnalyzer simulink bdclose ginput
  page_screen_output waitforbuttonpress commandwindow newline`);
const FILES = chosen(FILE_FUNCTIONS, "load run source→run readmatrix csvread→readmatrix dlmread→readmatrix");
const IDENTIFIERS = /[A-Za-z_]\w*/g;

/** The names that `load` assigns: those that it lists, or the one of a text file, or else any. */
export function loaded(given: readonly (string | undefined)[]): readonly string[] | "all" {
  const [file, ...names] = given.filter((word) => !word?.startsWith("-"));
  if (names.length > 0)
    return names.every((name) => name !== undefined && /^\w+$/.test(name)) ? (names as string[]) : "all";
  const stem = /(\w+)\.(?:txt|dat|csv)$/i.exec(file ?? "")?.[1];
  return stem ? [stem] : "all";
}

function clobbers(name: string, given: readonly (string | undefined)[], bare: boolean): ReturnType<Rules["clobbers"]> {
  if (name === "load") return loaded(given);
  if (name === "clear" || name === "clearvars")
    return given.length > 0 && given.every((word) => /^\w+$/.test(word ?? "") && word !== "all")
      ? (given as string[])
      : "all";
  if (name === "syms") return given.flatMap((word) => word?.match(/^\w+/) ?? []);
  if (name === "assignin") return given[1] === undefined ? "all" : [given[1]];
  if (name === "feval") return given[0] === undefined ? undefined : clobbers(given[0], given.slice(1), false);
  if (/^(?:eval[cn]?|evalin)$/.test(name)) {
    const code = given.at(-1);
    return code?.includes("=") && !/load|eval|run/.test(code) ? (code.match(IDENTIFIERS) ?? []) : "all";
  }
  return /^(?:run|source|uiopen|uiimport)$/.test(name) || (bare && !COMMANDS.has(name) && name.length > 1)
    ? "all"
    : undefined;
}

function constant(name: string, machine: Machine): Value | undefined {
  const { scope } = machine;
  if (name === "pi" || name === "π") return scope.inexact(Math.PI);
  if (name === "eps") return scope.inexact(Number.EPSILON);
  if (name === "true" || name === "false") return flag(name === "true");
  if (name === "nargin") return machine.frame.given;
  if (name === "nargout") return machine.frame.wanted;
  if (name === "i" || name === "j") return IMAGINARY_UNIT;
  // Octave has e, but data files have it more often.
  return name === "e" && !opacity(machine) ? scope.inexact(Math.E) : undefined;
}

export const MATLAB: Rules = {
  origin: 1,
  indexBracket: "(",
  sight: "none",
  variables: /^(?:[szpqxwSZλμω]|lambda|lam|omega)$/,
  constant,
  builtin: (name) => MATLAB_LIBRARY.get(name) ?? FILES.get(name),
  attribute(owner, name, scope) {
    const side = sideNamed(name);
    if (!side || !isModelObject(owner)) return propertyOf(owner, name, scope);
    return inCell(coefficientRows(writtenForm(owner, scope.budget))[side === "num" ? 0 : 1]);
  },
  operate,
  transpose,
  list: (items) => list(items, false),
  range: (row) => row,
  // A row that is given for B is turned to fit.
  joined: (result) => (result.rows === 1 && result.columns > 1 ? { ...result, flat: true } : simplest(result)),
  picked: simplest,
  iterate: (a, { budget }) =>
    matrix.upTo(a.rows === 0 ? 0 : a.columns).map((j) => simplest(matrix.select(a, matrix.upTo(a.rows), [j], budget))),
  clobbers,
  changes: (call) => (calledName(call) === "set" && call.given.length > 1 ? [call.given[0].value] : []),
};
