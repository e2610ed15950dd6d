// The text field. Behind it lies a copy of its text, which numbers the lines and carries the mark of an error.
import type { Place } from "mcmillan";
import { byId, h } from "../dom.js";
import type { Input } from "../protocol.js";
import { type Store, settingsOf } from "./store.js";

/** A browser lays out a longer text too slowly for typing, so that is attached as a file. */
export function fitsEditor(text: string): boolean {
  return text.length <= 100_000 && text.split("\n").length <= 3000;
}

const wordsOf = (text: string): string[] => text.match(/[\p{L}\p{N}_]+/gu) ?? [];

/** The file's name went with the old text. What names a part of it stays, if the new one has those names or is yet to come. */
function withAnotherText({ parameters, model, inputs, outputs, ...before }: Input, text: string): Partial<Input> {
  const words = new Set(wordsOf(text));
  const applies = (name = ""): boolean => !text.trim() || wordsOf(name).every((word) => words.has(word));
  // A position says nothing of which text it is for, so it lasts only through a cut and a paste.
  const fits = (key: number | string): boolean =>
    typeof key === "string" ? applies(key) : !text.trim() || !before.text.trim();
  return {
    text,
    inputs: inputs?.every(fits) ? inputs : undefined,
    outputs: outputs?.every(fits) ? outputs : undefined,
    name: undefined,
    parameters: parameters.filter(({ name }) => applies(name)),
    model: applies(model) ? model : undefined,
  };
}

export class Editor {
  private readonly field = byId<HTMLTextAreaElement>("text");
  private readonly mirror = byId("mirror");

  constructor(store: Store) {
    const { field } = this;
    let replacesAll = false;
    field.addEventListener("beforeinput", ({ inputType }) => {
      const kept = field.value.slice(0, field.selectionStart) + field.value.slice(field.selectionEnd);
      replacesAll = !kept.trim() && !inputType.startsWith("history");
    });
    field.addEventListener("input", () => {
      const [before, text] = [store.input, field.value];
      const changes = replacesAll || !text.trim() ? withAnotherText(before, text) : { text };
      if (replacesAll && before.text.trim()) store.open({ ...before, ...changes });
      else store.change(changes);
      // The field can undo its own edits.
      store.opened = undefined;
    });
    // Its memory of them is lost when a file or an example replaces the text.
    addEventListener("keydown", (event) => {
      const isUndo = event.key === "z" && (event.ctrlKey || event.metaKey) && !event.shiftKey;
      if (!isUndo || store.opened !== store.input || event.target instanceof HTMLInputElement) return;
      event.preventDefault();
      store.opened = undefined;
      history.back();
    });
    field.addEventListener("paste", (event) => {
      const pasted = event.clipboardData?.getData("text/plain") ?? "";
      if (fitsEditor(pasted)) return;
      event.preventDefault();
      const text = field.value.slice(0, field.selectionStart) + pasted + field.value.slice(field.selectionEnd);
      store.open({
        ...settingsOf(store.input),
        files: [{ name: "pasted text", bytes: new TextEncoder().encode(text) }],
      });
    });
    store.watch(({ text, files }) => {
      byId("editor").hidden = files.length > 0;
      if (field.value !== text) field.value = text;
      field.removeAttribute("aria-invalid");
      this.mirror.replaceChildren(...field.value.split("\n").map((line) => h("div", {}, line)));
    });
  }

  /** A name without a value is at fault itself, although the reader fails only at what is done with it. */
  locate(place: Place): Place {
    const text = this.field.value.split("\n")[(place.line ?? 0) - 1] ?? "";
    const found = [...text.matchAll(/[\p{L}_][\p{L}\p{N}_.]*/gu)].filter(([word]) => word === place.name);
    const distance = ({ index }: RegExpExecArray): number => Math.abs(index + 1 - (place.column ?? 0));
    const [nearest] = found.sort((a, b) => distance(a) - distance(b));
    return nearest ? { ...place, column: nearest.index + 1 } : place;
  }

  mark({ line, column }: Place): void {
    const element = line && this.mirror.children[line - 1];
    this.field.setAttribute("aria-invalid", "true");
    if (!(element instanceof HTMLElement)) return;
    element.className = "faulty";
    const text = element.textContent ?? "";
    if (column) {
      const rest = text.slice(column - 1);
      const token = /^(?:[\p{L}\p{N}_]+|.)/u.exec(rest)?.[0] ?? " ";
      element.replaceChildren(text.slice(0, column - 1), h("mark", {}, token), rest.slice(token.length));
    }
    const box = byId("editor");
    if (document.activeElement !== this.field) box.scrollTop = element.offsetTop - box.clientHeight / 2;
  }

  moveTo({ line = 1, column = 1 }: Place): void {
    const before = this.field.value.split("\n").slice(0, line - 1);
    const offset = before.reduce((sum, text) => sum + text.length + 1, column - 1);
    this.field.setSelectionRange(offset, offset);
    this.field.focus();
  }
}
