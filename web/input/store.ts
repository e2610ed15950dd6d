// The current input. It lives in the tab's history too, so that a reload or the Back button loses nothing.
import type { Input } from "../protocol.js";
import { fromFragment } from "./link.js";

const EMPTY: Input = { text: "", files: [], parameters: [] };

/** Browsers limit how often the history may be written, and how much. */
const [SAVE_MS, SAVED_BYTES] = [400, 2_000_000];

/** An entry of the history. Files too large for it are left out, and `large` names them in memory. */
type Saved = Input & { readonly large?: number };

/** What the user has chosen for every model, and not for one. */
export function settingsOf({ language, discrete, arithmetic, rtol }: Input): Partial<Input> {
  return { language, discrete, arithmetic, rtol };
}

export class Store {
  input = EMPTY;
  /** The input as `open` left it. While that is the current one, undoing means going back. */
  opened?: Input;
  private readonly listeners: ((input: Input) => void)[] = [];
  private large?: { readonly id: number; readonly files: Input["files"] };
  private timer?: number;

  constructor(private readonly complain: (message: string) => void) {
    addEventListener("popstate", () => this.restore());
  }

  watch(listener: (input: Input) => void): void {
    this.listeners.push(listener);
  }

  change(changes: Partial<Input>): void {
    this.set({ ...this.input, ...changes });
    this.timer = setTimeout(() => this.save("replaceState"), SAVE_MS);
  }

  /** Starts on another model, in a new entry of the history unless it is the same again. */
  open(given: Partial<Input>): void {
    const [before, input] = [this.input, { ...EMPTY, ...given }];
    const isSame = input.text === before.text && input.files.length + before.files.length === 0;
    this.save("replaceState");
    this.set(input);
    this.save(isSame ? "replaceState" : "pushState");
    if (!isSame || this.opened === before) this.opened = this.input;
  }

  /** Takes up what the history or the address holds. */
  restore(): void {
    const saved: Saved | undefined = history.state ?? fromFragment(location.hash);
    const { large, ...input } = saved ?? (EMPTY as Saved);
    const files = large === undefined ? input.files : large === this.large?.id ? this.large.files : undefined;
    this.set({ ...input, files: files ?? [] });
    if (!saved) this.complain("This link is damaged or was cut short, so its model could not be opened.");
    else if (!files) this.complain("The files that were open here were too large to keep. Open them again.");
  }

  /** Puts the input in the address. */
  publish(fragment: string): void {
    clearTimeout(this.timer);
    history.replaceState(this.saved(), "", fragment);
  }

  /** A tolerance means floating point, so no other arithmetic stands beside it. */
  private set(input: Input): void {
    clearTimeout(this.timer);
    this.input = input.rtol === undefined ? input : { ...input, arithmetic: undefined };
    for (const listener of this.listeners) listener(this.input);
  }

  private saved(): Saved {
    const { files } = this.input;
    if (files.reduce((sum, { bytes }) => sum + bytes.length, 0) <= SAVED_BYTES) return this.input;
    if (this.large?.files !== files) this.large = { id: Math.random(), files };
    return { ...this.input, files: [], large: this.large.id };
  }

  /** The address loses its fragment, which no longer tells the truth. A model gets there only by "Copy link". */
  private save(method: "pushState" | "replaceState"): void {
    history[method](this.saved(), "", location.href.split("#")[0]);
  }
}
