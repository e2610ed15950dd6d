// Files that are chosen, dropped or pasted. One plain text goes to the editor, and all else stays attached.
import { button, byId, h, row } from "../dom.js";
import { joined, partOf } from "../parts.js";
import type { AttachedFile, Input } from "../protocol.js";
import { fitsEditor } from "./editor.js";
import { type Store, settingsOf } from "./store.js";

/** The library's own limit, which here must be met before the file is loaded. */
const LARGEST = 500_000_000;

function editable({ name, bytes }: AttachedFile): string | undefined {
  if (bytes.length > 1_000_000 || bytes.includes(0)) return undefined;
  try {
    const text = new TextDecoder("utf-8", { fatal: true }).decode(bytes).replace(/\r\n?/g, "\n");
    // A table that is one matrix of a model waits for the others.
    const isPart = partOf(name) && !/[=(]/.test(text);
    return text.trim() && fitsEditor(text) && !isPart ? text : undefined;
  } catch {
    return undefined;
  }
}

async function load(file: File): Promise<AttachedFile> {
  if (file.size > LARGEST) throw new Error(`${file.name} is larger than ${sizeText(LARGEST)}, which is the limit.`);
  try {
    return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
  } catch {
    throw new Error(`${file.name} could not be read. If it is a folder, choose the files in it.`);
  }
}

function sizeText(bytes: number): string {
  return bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${Number((bytes / 1e6).toFixed(1))} MB`;
}

function showAttached({ files, name }: Input, store: Store): void {
  byId("text-name").textContent = name ?? "";
  byId("text-file").hidden = name === undefined;
  byId("attached").hidden = files.length === 0;
  const remove = (): void => {
    store.open(settingsOf(store.input));
    byId("text").focus();
  };
  const item = (file: AttachedFile): HTMLElement => {
    const takeOut = (): void => store.open({ ...store.input, files: files.filter((other) => other !== file) });
    const label = h("span", {}, h("b", {}, file.name), ` ${sizeText(file.bytes.length)}`);
    return h(
      "li",
      {},
      label,
      files.length > 1 && button("Remove", takeOut, { class: "small", "aria-label": `Remove ${file.name}` }),
    );
  };
  byId("attached").replaceChildren(h("ul", {}, ...files.map(item)), row(button("Close and type a model", remove)));
}

export function acceptFiles(store: Store, complain: (message: string) => void): void {
  const open = async (given: readonly File[]): Promise<void> => {
    if (given.length === 0) return;
    const before = store.input;
    try {
      const files = joined(before.files, await Promise.all(given.map(load)));
      const text = files.length === 1 ? editable(files[0]) : undefined;
      if (store.input !== before) return;
      store.open({ ...settingsOf(before), ...(text === undefined ? { files } : { text, name: files[0].name }) });
    } catch (error) {
      complain((error as Error).message);
    }
  };
  const picker = byId<HTMLInputElement>("picker");
  byId("choose").addEventListener("click", () => picker.click());
  picker.addEventListener("change", () => {
    open([...(picker.files ?? [])]);
    picker.value = "";
  });
  byId("unname").addEventListener("click", () => store.change({ name: undefined }));
  const highlight = (on: boolean): boolean => document.body.classList.toggle("dropping", on);
  addEventListener("dragover", (event) => {
    if (highlight(event.dataTransfer?.types.includes("Files") ?? false)) event.preventDefault();
  });
  addEventListener("dragleave", ({ relatedTarget }) => relatedTarget || highlight(false));
  addEventListener("drop", (event) => {
    highlight(false);
    if (event.dataTransfer?.files.length) event.preventDefault();
    open([...(event.dataTransfer?.files ?? [])]);
  });
  // Cells from a spreadsheet come as text and as a picture, and the text is meant.
  addEventListener("paste", ({ clipboardData }) => {
    if (!clipboardData?.types.includes("text/plain")) open([...(clipboardData?.files ?? [])]);
  });
  store.watch((input) => showAttached(input, store));
}
