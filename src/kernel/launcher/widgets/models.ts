// The kernel's half of the ipywidgets protocol, version 2.1:
// https://github.com/jupyter-widgets/ipywidgets/blob/main/packages/schema/messages.md
import { randomUUID } from "node:crypto";
import type { Publish } from "../messaging/channel.js";
import { asJson, type Json } from "../messaging/wire.js";

const WIDGET_TARGET = "jupyter.widget";
const CONTROL_TARGET = "jupyter.widget.control";

/** The modules of ipywidgets 8. */
const MODULES = { base: "2.0.0", controls: "2.0.0", output: "1.0.0" };

export interface Model {
  id: string;
  state: Json;
  /** Hears what a client has sent: an update, or a custom event such as a click. */
  listener?: (message: Json) => void;
}

export interface Kind {
  module: keyof typeof MODULES;
  /** "FloatSlider" for FloatSliderModel. */
  model: string;
  view: string;
}

/** How one model's state names another. */
export const reference = ({ id }: Model): string => `IPY_MODEL_${id}`;

export class Models {
  /** Messages go out in answer to the latest request. */
  publish: Publish = () => {};
  private readonly models = new Map<string, Model>();
  private readonly controlComms = new Set<string>();

  open({ module, model, view }: Kind, fields: Json): Model {
    const viewModule = view === "Style" ? "base" : module;
    const state = {
      _model_name: `${model}Model`,
      _model_module: `@jupyter-widgets/${module}`,
      _model_module_version: MODULES[module],
      _view_name: `${view}View`,
      _view_module: `@jupyter-widgets/${viewModule}`,
      _view_module_version: MODULES[viewModule],
      ...fields,
    };
    const opened = { id: randomUUID().replaceAll("-", ""), state };
    this.models.set(opened.id, opened);
    const content = { comm_id: opened.id, target_name: WIDGET_TARGET, data: { state, buffer_paths: [] } };
    this.publish("comm_open", content, { version: "2.1.0" });
    return opened;
  }

  update(model: Model, state: Json): void {
    Object.assign(model.state, state);
    if (this.models.has(model.id)) this.send(model.id, { method: "update", state });
  }

  close({ id }: Model): void {
    if (this.models.delete(id)) this.publish("comm_close", { comm_id: id, data: {} });
  }

  /** The `comms` of a comm_info_reply. */
  list(target: unknown): Json {
    const comms = [
      ...Array.from(this.models.keys(), (id) => [id, { target_name: WIDGET_TARGET }] as const),
      ...Array.from(this.controlComms, (id) => [id, { target_name: CONTROL_TARGET }] as const),
    ];
    return Object.fromEntries(comms.filter(([, { target_name }]) => !target || target === target_name));
  }

  receive(type: string, content: Json): void {
    const id = String(content.comm_id);
    const data = asJson(content.data);
    const model = this.models.get(id);
    if (type === "comm_open") {
      if (content.target_name === CONTROL_TARGET) this.controlComms.add(id);
      else if (!model) this.publish("comm_close", { comm_id: id, data: {} });
    } else if (type === "comm_close") {
      this.controlComms.delete(id);
      this.models.delete(id);
    } else if (this.controlComms.has(id) && data.method === "request_states") this.sendStates(id);
    else if (model && data.method === "request_state") this.send(id, { method: "update", state: model.state });
    else if (model) {
      // The echo keeps other tabs in step, and tells the sender that later updates are newer than its own.
      if (data.method === "update") this.send(id, { method: "echo_update", state: asJson(data.state) });
      model.listener?.(data);
    }
  }

  /** A page that has been reloaded asks for every model at once. */
  private sendStates(controlId: string): void {
    const states = Array.from(this.models.values(), ({ id, state }) => {
      const { _model_name, _model_module, _model_module_version } = state;
      const kind = {
        model_name: _model_name,
        model_module: _model_module,
        model_module_version: _model_module_version,
      };
      return [id, { ...kind, state }];
    });
    this.send(controlId, { method: "update_states", states: Object.fromEntries(states) });
  }

  private send(comm_id: string, data: Json): void {
    this.publish("comm_msg", { comm_id, data: { ...data, buffer_paths: [] } });
  }
}
