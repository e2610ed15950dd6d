// The control for the relative tolerance: a slider over the decades, and a field for any value.
import { byId } from "../dom.js";
import type { Store } from "../input/store.js";

const shortly = (x: number): string => Number(x.toPrecision(1)).toExponential();

export function moveSlider(rtol: number): void {
  const slider = byId<HTMLInputElement>("rtol-slider");
  slider.value = String(Math.log10(rtol || Number.MIN_VALUE));
  slider.ariaValueText = shortly(rtol);
}

export function wireRtol(store: Store): void {
  const [field, slider] = ["rtol", "rtol-slider"].map(byId<HTMLInputElement>);
  const typed = (): number | undefined => (field.value.trim() ? Number(field.value) : undefined);
  slider.addEventListener("input", () => store.change({ rtol: Number(shortly(10 ** Number(slider.value))) }));
  field.addEventListener("input", () => {
    const rtol = typed();
    const isValid = rtol === undefined || (rtol >= 0 && rtol < 1);
    if (isValid) store.change({ rtol });
    field.ariaInvalid = String(!isValid);
    byId("rtol-help").hidden = isValid;
  });
  byId("rtol-reset").addEventListener("click", () => store.change({ rtol: undefined }));
  store.watch(({ rtol }) => {
    if (!Object.is(typed(), rtol)) field.value = rtol?.toExponential() ?? "";
    field.ariaInvalid = null;
    byId("rtol-help").hidden = true;
    byId<HTMLButtonElement>("rtol-reset").disabled = rtol === undefined;
    if (rtol !== undefined) moveSlider(rtol);
  });
}
