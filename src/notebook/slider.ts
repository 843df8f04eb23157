import { quote } from "../error.js";
import { capture, currentHost, display } from "./display/host.js";
import { show } from "./display/render.js";
import type { SliderSpec, SliderValues } from "./protocol.js";
import { refuse, requireInterval } from "./refuse.js";
import { captionBundle, presetFrames, startingFrames, startingValues } from "./slider-frames.js";

export interface SliderParameter {
  min: number;
  max: number;
  /** Where it starts; `min` by default. */
  value?: number;
  /** By default a power of ten that gives 100 to 1,000 steps. */
  step?: number;
  /** By default the parameter's name. */
  label?: string;
}

export interface SliderOptions<Parameters> {
  /** Unique in its notebook. */
  title: string;
  parameters: Parameters;
  /** Exact values under a label. A parameter that a preset leaves out takes its starting value. */
  presets?: Record<string, { [Name in keyof Parameters]?: number }>;
}

function toSpec({ title, parameters, presets = {} }: SliderOptions<Record<string, SliderParameter>>): SliderSpec {
  if (typeof title !== "string" || title.trim() === "") refuse(`A slider needs a title, not ${quote(title)}.`);
  const list = Object.entries(parameters ?? {}).map(([name, { min, max, value = min, step, label = name }]) => {
    requireInterval(`The range of ${name}`, [min, max]);
    step ??= Number(`1e${Math.floor(Math.log10(max - min)) - 2}`);
    if (!(step > 0 && step <= max - min)) refuse(`The step of ${name} is ${quote(step)}, outside (0, ${max - min}].`);
    return { name, label, min, max, step, value };
  });
  if (list.length === 0) refuse(`The slider ${quote(title)} has no parameters.`);

  const complete = (where: string, given: Partial<SliderValues>): SliderValues => {
    const values = { ...startingValues(list), ...given };
    for (const [name, value] of Object.entries(values)) {
      const { min, max } =
        list.find((it) => it.name === name) ?? refuse(`${where} sets ${name}, which is no parameter.`);
      const isInside = typeof value === "number" && value >= min && value <= max;
      if (!isInside) refuse(`${where} sets ${name} to ${quote(value)}, outside [${min}, ${max}].`);
    }
    return values as SliderValues;
  };
  complete(`The slider ${quote(title)}`, {});
  const toPreset = (label: string) => ({ label, values: complete(`The preset ${quote(label)}`, presets[label]) });
  return { title, parameters: list, presets: Object.keys(presets).map(toPreset) };
}

/**
 * A figure with parameters. On the site and in JupyterLab it is live; elsewhere it is drawn at the starting values and
 * at each preset. `draw` returns what `show` takes, or a list of such things.
 * @example
 * slider({ title: "Melting", parameters: { t: { min: 0, max: 5 } }, presets: { "t₀": { t: Math.sqrt(21) } } },
 *   ({ t }) => figures.slices(f, { t: [0, t], range: [-900, 400] }));
 */
export function slider<Parameters extends Record<string, SliderParameter>>(
  options: SliderOptions<Parameters>,
  draw: (values: { [Name in keyof Parameters]: number }) => unknown,
): void {
  const spec = toSpec(options);
  if (typeof draw !== "function") refuse(`A slider needs a function that draws, not ${quote(draw)}.`);
  const drawBundles = (values: SliderValues) =>
    capture(() => {
      const drawn = draw({ ...values } as { [Name in keyof Parameters]: number });
      show(...[drawn].flat().filter((part) => part !== undefined && part !== null && part !== false));
    });

  const host = currentHost();
  if (host?.slider) return host.slider(spec, drawBundles);

  display(captionBundle(spec));
  startingFrames(spec, drawBundles).forEach(display);
  for (const preset of spec.presets) presetFrames(spec, preset, drawBundles).forEach(display);
}
