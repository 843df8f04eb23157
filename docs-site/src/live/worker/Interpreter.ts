import {
  type Bundle,
  type Host,
  SLIDER_FRAME_MIME,
  SLIDER_MIME,
  type SliderValues,
} from "../../../../src/notebook/protocol";
import type { CellEvent, CellReply, CellRequest } from "../messages";
import { cellConsole, tslabModule } from "./builtIns";
import { type CellHooks, compileCell, HOOKS } from "./compile";
import { describeError, scriptName } from "./describeError";
import { OutputBudget } from "./OutputBudget";
import { Scope } from "./Scope";

const PROGRESS_INTERVAL_MS = 100;

/** The modules that cells can import. */
export interface Modules {
  steklov: object;
  "steklov/notebook": { render(value: unknown): Bundle | undefined; Plot: object };
}

type CompiledCell = (variables: object) => (hooks: CellHooks) => Promise<[unknown] | undefined>;

function load(source: string, cell: number): CompiledCell {
  // `with` finds the names of other cells. It is slow, so Math, the global of hot loops, is taken past it.
  const opening = `(function () { with (arguments[0]) { const { Math } = globalThis; return async (${HOOKS}) => {`;
  // eslint-disable-next-line no-eval -- Running the reader's own cell is this worker's job. Formulas never come here.
  return (0, eval)(`${opening}${compileCell(source)}\n}}})\n//# sourceURL=${scriptName(cell)}`);
}

/** Runs the cells of one lesson, and redraws its sliders. */
export class Interpreter {
  /** The cell that outputs belong to: the one running, or the last that ran. */
  private cell = 0;
  private budget = this.newBudget();
  private progressSentAt = -Infinity;
  private readonly sources: string[] = [];
  private readonly sliders: Map<string, (values: SliderValues) => Bundle[]>[] = [];
  private readonly console = cellConsole(() => this.budget);
  private readonly scope = new Scope({ console: this.console, require: (name: string) => this.require(name) });

  /** What steklov/notebook shows things through. */
  readonly host: Host = {
    display: (bundle) => this.budget.display(bundle),
    progress: (label, done, total) => {
      if (performance.now() - this.progressSentAt < PROGRESS_INTERVAL_MS) return;
      this.progressSentAt = performance.now();
      this.emit({ kind: "progress", progress: { label: String(label), done, total } });
    },
    slider: (spec, draw) => {
      this.sliders[this.cell].set(spec.title, draw);
      const defaults = Object.fromEntries(spec.parameters.map(({ name, value }) => [name, value]));
      const frame = { title: spec.title, preset: null };
      this.budget.display({ "text/plain": spec.title, [SLIDER_MIME]: spec });
      for (const bundle of draw(defaults)) this.budget.display({ ...bundle, [SLIDER_FRAME_MIME]: frame });
    },
  };

  private readonly tslab = tslabModule(this.host.display);

  constructor(
    private readonly modules: Modules,
    private readonly emit: (event: CellEvent) => void,
  ) {}

  async handle(request: CellRequest): Promise<CellReply> {
    if (request.kind === "run") return this.run(request.cell, request.source);
    return this.draw(request.cell, request.title, request.values);
  }

  /** For an error in a timer, or in a promise that no cell awaits. */
  reportUncaught(thrown: unknown): void {
    this.emit({ kind: "error", error: describeError(thrown, this.cell, this.sources[this.cell] ?? "") });
  }

  private async run(cell: number, source: string): Promise<CellReply> {
    this.cell = cell;
    this.budget = this.newBudget();
    this.sources[cell] = source;
    this.sliders[cell] = new Map();
    this.scope.begin(cell);
    const hooks: CellHooks = {
      line: 1,
      require: (name) => this.require(name),
      import: async (name) => this.require(name),
      share: (name, get, set) => this.scope.declare(cell, name, get, set),
    };
    try {
      const [value] = (await load(source, cell)(this.scope.variables)(hooks)) ?? [];
      if (value === undefined) return {};
      const bundle = this.modules["steklov/notebook"].render(value);
      if (bundle) this.host.display(bundle);
      else this.console.log(value);
      return {};
    } catch (thrown) {
      return { error: describeError(thrown, cell, source, hooks.line) };
    }
  }

  private draw(cell: number, title: string, values: SliderValues): CellReply {
    const budget = this.budget;
    const bundles: Bundle[] = [];
    // What a redraw prints would pile up under the cell, so only its displays are kept.
    this.budget = new OutputBudget(
      (output) => output.kind === "display" && bundles.push(output.bundle),
      (notice) => bundles.push({ "text/plain": notice }),
    );
    this.scope.viewFrom(cell);
    try {
      const draw = this.sliders[cell]?.get(title);
      if (!draw) throw new Error("The cell no longer makes this slider. Run the cell to see what it makes now.");
      draw(values).forEach(this.host.display);
      return { bundles };
    } catch (thrown) {
      return { error: describeError(thrown, cell, this.sources[cell] ?? "") };
    } finally {
      this.budget = budget;
      this.scope.viewFrom(this.cell);
    }
  }

  private require(name: string): unknown {
    const modules: Record<string, object> = {
      ...this.modules,
      tslab: this.tslab,
      // As on the kernel, so that the examples in Plot's own documentation draw.
      "@observablehq/plot": this.modules["steklov/notebook"].Plot,
    };
    if (Object.hasOwn(modules, name)) return modules[name];
    throw new Error(`Cannot find "${name}". On this page a cell can import "steklov", "steklov/notebook" and "tslab".`);
  }

  private newBudget(): OutputBudget {
    return new OutputBudget(
      (output) => this.emit({ kind: "output", output }),
      (notice) => this.emit({ kind: "cut", notice }),
    );
  }
}
