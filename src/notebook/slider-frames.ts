// The fixed drawings that stand in for a slider where it is not live.
import { formatNumber, htmlText } from "./display/format.js";
import {
  type Bundle,
  SLIDER_FRAME_MIME,
  SLIDER_MIME,
  type SliderFrame,
  type SliderSpec,
  type SliderValues,
} from "./protocol.js";

type Draw = (values: SliderValues) => Bundle[];

const HINT = "To make this slider live, run its cell in JupyterLab with ipywidgets installed (pip install ipywidgets).";

export const startingValues = (parameters: SliderSpec["parameters"]): SliderValues =>
  Object.fromEntries(parameters.map(({ name, value }) => [name, value]));

function caption(className: string, heading: string, spec: SliderSpec, values: SliderValues): Bundle {
  const settings = spec.parameters.map(({ name, label }) => `${label} = ${formatNumber(values[name])}`).join(", ");
  return {
    "text/plain": `${heading} (${settings})`,
    "text/html": `<p class="${className}"><strong>${htmlText(heading)}</strong> (${htmlText(settings)})</p>`,
  };
}

function asFrames(frame: SliderFrame, bundles: Bundle[]): Bundle[] {
  return bundles.map((bundle) => ({ ...bundle, [SLIDER_FRAME_MIME]: frame }));
}

/** The title and the starting values, with one line on how to make the slider live. */
export function captionBundle(spec: SliderSpec): Bundle {
  const heading = caption("steklov-slider", spec.title, spec, startingValues(spec.parameters));
  return {
    "text/plain": `${heading["text/plain"]}\n${HINT}`,
    "text/html": `${heading["text/html"]}<p class="steklov-slider-hint"><em>${HINT}</em></p>`,
    [SLIDER_MIME]: spec,
  };
}

export function startingFrames({ title, parameters }: SliderSpec, draw: Draw): Bundle[] {
  return asFrames({ title, preset: null }, draw(startingValues(parameters)));
}

export function presetFrames(spec: SliderSpec, { label, values }: SliderSpec["presets"][number], draw: Draw): Bundle[] {
  const heading = caption("steklov-slider-preset", label, spec, values);
  return asFrames({ title: spec.title, preset: label }, [heading, ...draw(values)]);
}
