// From an input to its answer, part by part: what is quick and matters most comes first.
import type { ListedModel, Options } from "mcmillan";
import { announce, button, byId, type Child, note, row } from "../dom.js";
import type { Engine } from "../engine.js";
import { ChannelList } from "../input/channels.js";
import { showChooser } from "../input/controls.js";
import type { Editor } from "../input/editor.js";
import type { ParameterList } from "../input/parameters.js";
import { parameterOffer, showBeside, showFailure, showProblem } from "../input/problem.js";
import type { Store } from "../input/store.js";
import type { Answer, Failure, Input, Summarized, Understood } from "../protocol.js";
import { claimsGiven, verdictView } from "./claims.js";
import { PoleZeroMap } from "./map.js";
import { modesView } from "./modes.js";
import { Panel } from "./panel.js";
import { moveSlider } from "./rtol.js";
import { hiddenView, summaryView } from "./summary.js";
import { Teaser } from "./teaser.js";
import { formView, modelView, reducedView, toleranceView, warningsView } from "./views.js";

/** The orders up to which a part is found unasked. Each takes about a second at most there. */
const UNASKED = { directions: 200, modes: 200, reduced: 100, tolerance: 60, form: 30 } as const;

/** Half-typed text is mostly wrong, so an error waits until the typing pauses. */
const PAUSE_MS = 400;

const PARTS = ["model", "summary", "map", "modes", "hidden", "form", "reduced", "check", "tolerance"] as const;
type Part = (typeof PARTS)[number];

/** What stands in place of an answer. */
const NOTICES = ["welcome", "unread", "unchosen"] as const;
type Notice = (typeof NOTICES)[number];

function showNotice(notice?: Notice): void {
  for (const id of NOTICES) byId(id).hidden = id !== notice;
}

export class Flow {
  private readonly panels = Object.fromEntries(PARTS.map((id) => [id, new Panel(id)])) as Record<Part, Panel>;
  private readonly shape = byId<HTMLSelectElement>("shape");
  private readonly channels: ChannelList;
  private readonly teaser = new Teaser();
  /** Counts the runs, so that one that was replaced stops at its next step. */
  private run = 0;
  private timer?: number;
  private claimTimer?: number;

  constructor(
    private readonly store: Store,
    private readonly engine: Engine,
    private readonly editor: Editor,
    private readonly parameters: ParameterList,
  ) {
    this.channels = new ChannelList(store);
    store.watch((input) => this.answer(input));
    byId("claims").addEventListener("input", () => {
      clearTimeout(this.claimTimer);
      this.panels.check.expire();
      this.claimTimer = setTimeout(() => this.check(store.input), PAUSE_MS);
    });
    this.shape.addEventListener("change", () => this.findReduced(store.input));
  }

  private async answer(input: Input): Promise<void> {
    const { engine, panels } = this;
    const run = ++this.run;
    for (const timer of [this.timer, this.claimTimer]) clearTimeout(timer);
    for (const part of PARTS) panels[part].expire();
    engine.abandon();
    showProblem();
    this.teaser.say();
    if (!input.text.trim() && input.files.length === 0) {
      showChooser([]);
      return this.clear("welcome");
    }
    byId("welcome").hidden = true;
    if (input.files.length > 0) showChooser([]);

    const reading = await engine.ask(input, "reading");
    if (run !== this.run) return;
    if (!reading) return this.offerAgain(input, "model");
    const { models, taken, beside }: Answer<"reading"> =
      "value" in reading ? reading.value : { models: [], taken: reading };
    if ("failure" in taken) return this.refuse(input, models, taken.failure, beside);
    showNotice();
    const { name, offer, signals } = taken.value;
    this.channels.show(signals);
    showChooser(models, name ?? input.model ?? "ans");
    panels.model.show(...modelView(taken.value), offer && parameterOffer(offer, this.parameters));
    if (beside) this.timer = setTimeout(() => showBeside(beside, this.parameters, this.editorOf(input)), PAUSE_MS);

    const summary = await this.findSummary(input);
    if (run !== this.run) return;
    this.parameters.findExceptions(input, engine);
    if (summary?.map) this.goFurther(input, { ...summary, map: summary.map }, taken.value);
    else for (const part of PARTS.slice(2)) panels[part].hide();
  }

  cancel(): void {
    this.engine.abandon();
    announce("Cancelled.");
  }

  private clear(notice?: Notice): void {
    for (const part of PARTS) this.panels[part].hide();
    this.channels.show();
    showNotice(notice);
  }

  private offerAgain(input: Input, part: Part): void {
    if (part === "model") this.clear();
    this.panels[part].offer("Cancelled.", "Start again", () => this.answer(input));
  }

  private editorOf({ files }: Input): Editor | undefined {
    return files.length > 0 ? undefined : this.editor;
  }

  private refuse(input: Input, models: readonly ListedModel[], failure: Failure, beside?: Failure): void {
    const isOpen = failure.code === "ambiguous" && !failure.place.line;
    const needsChoice = isOpen && models.length > 1 && !input.model;
    this.timer = setTimeout(() => {
      showChooser(models, input.model, isOpen || (input.model !== undefined && input.model !== models[0]?.name));
      this.clear(needsChoice ? "unchosen" : "unread");
      if (!needsChoice) return showFailure(failure, this.parameters, this.editorOf(input));
      announce(byId("unchosen").textContent ?? "");
      if (beside) showBeside(beside, this.parameters, this.editorOf(input));
    }, PAUSE_MS);
  }

  private viewOf(input: Input, summary: Summarized): Child[] {
    const listAll = async (): Promise<void> => {
      // The summary stays until the longer one is there.
      const outcome = await this.engine.ask(input, "summary", true);
      if (outcome && "value" in outcome) this.showRoots(input, outcome.value);
    };
    return summaryView(summary, {
      listAll,
      prove: () => this.store.change({ prove: true }),
      setRtol: (rtol) => this.store.change({ rtol }),
    });
  }

  private showRoots(input: Input, summary: Summarized): void {
    const { panels } = this;
    const hidden = hiddenView(summary);
    if (byId("summary").contains(document.activeElement)) byId("summary").focus({ preventScroll: true });
    panels.summary.show(...this.viewOf(input, summary));
    if (hidden) panels.hidden.show(hidden);
    else panels.hidden.hide();
  }

  private async findSummary(input: Input): Promise<Summarized | undefined> {
    const { panels, run } = this;
    let isCancelled = false;
    const summary = await panels.summary.fill(
      async () => {
        const outcome = await this.engine.ask(input, "summary", false);
        isCancelled = !outcome;
        return outcome;
      },
      () => [],
    );
    if (run !== this.run) return undefined;
    if (isCancelled) this.offerAgain(input, "summary");
    if (summary) this.showRoots(input, summary);
    const verdict = byId("summary").querySelector(".alarm, .warning, li, dd")?.textContent ?? "";
    announce(verdict);
    this.teaser.say(verdict);
    return summary;
  }

  private goFurther(
    input: Input,
    summary: Summarized & Required<Pick<Summarized, "map">>,
    { order, signals }: Understood,
  ): void {
    const { panels, engine } = this;
    const map = new PoleZeroMap(
      summary.map,
      summary.sections.map(({ label }) => label),
    );
    panels.map.show(...map.view());
    if (order > UNASKED.directions) this.offerDirections(input, map);
    else if (!map.isEmpty) this.findDirections(input, map);
    const unlessLarge = (
      part: "modes" | "reduced" | "tolerance" | "form",
      label: string,
      find: () => unknown,
    ): void => {
      if (order <= UNASKED[part]) find();
      else panels[part].offer("This may take long for a model of this size.", label, find);
    };
    const findModes = (): unknown =>
      panels.modes.fill(
        () => engine.ask(input, "modes"),
        (found) => modesView(found, map),
      );
    unlessLarge("modes", "List the modes", findModes);
    this.check(input);
    // Without inputs or without outputs there is no transfer matrix for the rest to be about.
    if (signals.inputs.length * signals.outputs.length === 0) {
      for (const part of ["reduced", "tolerance", "form"] as const) panels[part].hide();
      return;
    }
    unlessLarge("reduced", "Reduce the model", () => this.findReduced(input));
    // Both of these rest on exact arithmetic.
    if (summary.irrational) {
      for (const part of ["tolerance", "form"] as const) panels[part].hide();
      return;
    }
    unlessLarge("tolerance", "Draw the rank decisions", async () => {
      const found = await panels.tolerance.fill(() => engine.ask(input, "tolerance"), toleranceView);
      // While none is set, the slider rests at the tolerance that the library chose.
      if (found?.rtol && input.rtol === undefined) moveSlider(found.rtol);
    });
    const findForm = (): unknown => panels.form.fill(() => engine.ask(input, "form"), formView);
    if (!summary.rounded) unlessLarge("form", "Find the form", findForm);
    else
      panels.form.offer("The form needs exact data, and these numbers look rounded.", "Take them as exact", findForm);
  }

  private check(input: Input): void {
    const claims = claimsGiven();
    if (claims) this.panels.check.fill(() => this.engine.ask(input, "verdict", claims), verdictView);
    else this.panels.check.show();
  }

  private findReduced(input: Input): void {
    const as = (this.shape.value || undefined) as Options["as"];
    this.panels.reduced.fill(() => this.engine.ask(input, "reduced", as), reducedView);
  }

  private offerDirections(input: Input, map: PoleZeroMap): void {
    map.remark(row(button("Find the directions", () => this.findDirections(input, map))));
  }

  private async findDirections(input: Input, map: PoleZeroMap): Promise<void> {
    map.remark();
    const outcome = await this.engine.ask(input, "directions");
    if (!outcome) return this.offerDirections(input, map);
    if ("failure" in outcome)
      return map.remark(note("No directions were found."), ...warningsView([outcome.failure.reason]));
    map.addDirections(outcome.value.roots);
    map.remark(...warningsView(outcome.value.warnings));
  }
}
