// What is wrong with the input, said under the editor.
import { button, byId, type Child, h, present, row } from "../dom.js";
import type { Failure } from "../protocol.js";
import { placeText, sentence, withoutFlags } from "../words.js";
import type { Editor } from "./editor.js";
import type { ParameterList } from "./parameters.js";

export function showProblem(...children: Child[]): void {
  byId("problem").replaceChildren(...present(children));
  byId("beside").hidden = true;
}

export function complain(message: string): void {
  showProblem(h("p", {}, message));
}

export const parameterOffer = (name: string, parameters: ParameterList): HTMLElement =>
  row(button(`Make ${name} a parameter`, () => parameters.add(name), { class: "primary" }));

/** `editor` is given if the failure lies in its text. */
function failureView(failure: Failure, parameters: ParameterList, editor?: Editor): Child[] {
  const place = editor?.locate(failure.place) ?? failure.place;
  const { reason } = failure;
  const where = placeText(place);
  editor?.mark(place);
  const pointer = editor && place.line ? button(where, () => editor.moveTo(place), { class: "link" }) : where;
  return [
    where ? h("p", {}, pointer, `: ${withoutFlags(reason)}.`) : h("p", {}, sentence(reason)),
    place.name ? parameterOffer(place.name, parameters) : undefined,
  ];
}

export function showFailure(failure: Failure, parameters: ParameterList, editor?: Editor): void {
  showProblem(...failureView(failure, parameters, editor));
}

/** For a fault that does not keep the chosen model from being read. */
export function showBeside(failure: Failure, parameters: ParameterList, editor?: Editor): void {
  byId("beside").replaceChildren(...present(failureView(failure, parameters, editor)));
  byId("beside").hidden = false;
}
