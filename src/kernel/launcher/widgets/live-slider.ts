import type { Bundle, SliderSpec, SliderValues } from "../../../notebook/protocol.js";
import { asJson, type Json } from "../messaging/wire.js";
import { type Kind, type Model, type Models, reference } from "./models.js";
import { type Parameter, Setting } from "./setting.js";

const VIEW_MIME = "application/vnd.jupyter.widget-view+json";

const control = (model: string, view = model): Kind => ({ module: "controls", model, view });

/** One slider as widgets: a title, a handle and a number box for each parameter, a button for each preset, a drawing. */
export class LiveSlider {
  private drawnAt: SliderValues;
  private readonly owned: Model[] = [];
  private readonly settings = new Map<string, Setting>();
  private readonly drawing: Model;
  private readonly root: Model;

  /** `draw` returns outputs as a notebook saves them, and `first` is what it gave at the starting values. */
  constructor(
    private readonly models: Models,
    readonly spec: SliderSpec,
    private readonly draw: (values: SliderValues) => object[],
    first: object[],
  ) {
    this.drawnAt = Object.fromEntries(spec.parameters.map(({ name, value }) => [name, value]));
    const bold = this.open(control("LabelStyle", "Style"), { font_weight: "bold" });
    const title = this.open(control("Label"), { value: spec.title, style: reference(bold) });
    const rows = spec.parameters.map((parameter) => this.parameterRow(parameter));
    const presets = spec.presets.length > 0 ? [this.presetRow()] : [];
    this.drawing = this.open({ module: "output", model: "Output", view: "Output" }, { outputs: first });
    const children = [title, ...rows, ...presets, this.drawing].map(reference);
    this.root = this.open(control("VBox"), { children, _dom_classes: ["steklov-live"] });
  }

  /** The output that shows the widgets. A client without them shows nothing for it. */
  view(): Bundle {
    const view = { version_major: 2, version_minor: 0, model_id: this.root.id };
    return { "text/plain": "", "text/html": "<span></span>", [VIEW_MIME]: view };
  }

  /** Draws again if a value has changed. */
  refresh(): void {
    const values = Array.from(this.settings, ([name, { value }]) => [name, value] as const);
    if (values.every(([name, value]) => value === this.drawnAt[name])) return;
    this.drawnAt = Object.fromEntries(values);
    this.models.update(this.drawing, { outputs: this.draw(this.drawnAt) });
  }

  close(): void {
    for (const model of this.owned.reverse()) this.models.close(model);
  }

  private parameterRow(parameter: Parameter): Model {
    const { name, label, min, max, step, value } = parameter;
    const caption = this.open(control("Label"), { value: label }, { min_width: "3em" });
    const range = { min, max, step, value, tooltip: label };
    const handle = this.open(control("FloatSlider"), { ...range, readout: false }, { width: "22em" });
    // With no step, the box takes any number. It is sent on Enter, and not digit by digit.
    const box = this.open(
      control("BoundedFloatText", "FloatText"),
      { ...range, step: null, continuous_update: false },
      { width: "14em" },
    );
    this.settings.set(name, new Setting(this.models, parameter, handle, box));
    return this.row([caption, handle, box]);
  }

  private presetRow(): Model {
    const buttons = this.spec.presets.map(({ label, values }) => {
      const button = this.open(control("Button"), { description: label }, { width: "auto" });
      button.listener = ({ content }) => {
        if (asJson(content).event !== "click") return;
        for (const [name, value] of Object.entries(values)) this.settings.get(name)?.set(value);
      };
      return button;
    });
    return this.row(buttons);
  }

  private row(children: Model[]): Model {
    return this.open(control("HBox"), { children: children.map(reference) }, { flex_flow: "row wrap" });
  }

  private open(kind: Kind, state: Json, layout?: Json): Model {
    if (layout) state.layout = reference(this.open({ module: "base", model: "Layout", view: "Layout" }, layout));
    const model = this.models.open(kind, state);
    this.owned.push(model);
    return model;
  }
}
