// The kernel's host for `slider`: widgets, and fixed frames for wherever those cannot be shown.
import { createRequire } from "node:module";
import { setImmediate } from "node:timers/promises";
import { toJupyter } from "../../../notebook/portable.js";
import type { Bundle, SliderSpec, SliderValues } from "../../../notebook/protocol.js";
import type * as Frames from "../../../notebook/slider-frames.js";
import type { Publish } from "../messaging/channel.js";
import type { Json } from "../messaging/wire.js";
import type { CellRunner } from "../runtime/cells.js";
import { LiveSlider } from "./live-slider.js";
import { Models } from "./models.js";

type Draw = (values: SliderValues) => Bundle[];

/** One run of a cell. Not every client gives its cells ids. */
interface Run {
  cellId?: unknown;
  code: string;
  publish: Publish;
}

/** Loaded late and as CommonJS, it shares its modules with the cells' steklov/notebook. */
const loadFrames = (): typeof Frames => createRequire(import.meta.url)("../../../../cjs/notebook/slider-frames.js");

export class Sliders {
  readonly models = new Models();
  private readonly live = new Map<LiveSlider, Run>();
  private current: Run = { code: "", publish: this.models.publish };

  constructor(
    private readonly cells: CellRunner,
    isInteractive: boolean,
  ) {
    if (isInteractive) cells.host.slider = (spec, draw) => this.show(spec, draw);
  }

  /** Frees the sliders of the cell that is run again, and of those that were deleted. */
  beginCell(code: string, { cellId, deletedCells }: Json, publish: Publish): void {
    this.current = { cellId, code, publish };
    this.models.publish = publish;
    const gone = [cellId, deletedCells].flat().filter(Boolean);
    for (const [slider, run] of this.live) if (gone.includes(run.cellId)) this.free(slider);
  }

  async receive(type: string, content: Json, publish: Publish): Promise<void> {
    this.models.publish = publish;
    this.models.receive(type, content);
    // The moves that came during the last drawing are read first, so that only the newest is drawn.
    await setImmediate();
    for (const slider of this.live.keys()) slider.refresh();
  }

  private show(spec: SliderSpec, draw: Draw): void {
    const { host } = this.cells;
    const { current } = this;
    this.models.publish = current.publish;
    // The title must do where cells have no ids, or where an older notebook gets new ones at each reload.
    for (const [slider, run] of this.live) {
      const mayBeSameCell = run !== current && (!run.cellId || run.code === current.code);
      if (mayBeSameCell && slider.spec.title === spec.title) this.free(slider);
    }

    const { captionBundle, presetFrames, startingFrames } = loadFrames();
    const first = startingFrames(spec, draw);
    const frames = [...first];
    try {
      for (const preset of spec.presets) frames.push(...presetFrames(spec, preset, draw));
    } finally {
      const redraw = (values: SliderValues) => this.cells.collect(() => draw(values).forEach(host.display));
      const slider = new LiveSlider(this.models, spec, redraw, first.map(toOutput));
      this.live.set(slider, current);
      const caption = captionBundle(spec);
      caption["text/html"] += chooser(frames.length);
      [slider.view(), caption, ...frames].forEach(host.display);
    }
  }

  private free(slider: LiveSlider): void {
    slider.close();
    this.live.delete(slider);
  }
}

const toOutput = (bundle: Bundle): object => ({ output_type: "display_data", data: toJupyter(bundle), metadata: {} });

/**
 * Only the page knows whether it has the extension and a living model. So the widgets, the caption and `count` frames
 * are all sent, and this style sheet shows either the first or the rest. Without it, JupyterLab would put "model not
 * found" in a saved file. An untrusted notebook loses the sheet, but it shows no widgets either.
 */
function chooser(count: number): string {
  const output = ".jp-OutputArea-child";
  const isLive = ":has(.steklov-live:not(.jupyter-widgets-disconnected))";
  const precedesCaption = `:has(+ * .steklov-frames-${count})`;
  const standIns = Array.from(
    { length: count + 1 },
    (_, i) => output + isLive + precedesCaption + " + *".repeat(i + 1),
  );
  const hidden = [`${output}${precedesCaption}:not(${isLive})`, ...standIns];
  return `<style class="steklov-frames-${count}">${hidden.join(",")}{display:none!important}</style>`;
}
