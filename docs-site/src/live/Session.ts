import type { SliderValues } from "../../../src/notebook/protocol";
import type { CodeCellData, OutputData } from "../lesson/types";
import type { CellError, CellEvent, CellReply, CellRequest, Progress } from "./messages";
import type { Transcript } from "./Transcript";
import { Stopped, WorkerClient } from "./WorkerClient";

/** A quick cell swaps all its outputs at once. A slower one shows them at this interval. */
const SHOW_INTERVAL_MS = 250;

export interface CellState {
  source: string;
  status: "idle" | "queued" | "running" | "done" | "failed" | "stopped" | "blocked";
  /** The published outputs, until the cell runs. */
  outputs: OutputData[];
  /** Changes when the cell's sliders must go back to their defaults. */
  generation: number;
  /** Says what was cut from the outputs. */
  notices: string[];
  error?: CellError;
  progress?: Progress;
  /** The earlier cell whose error kept this one from running. */
  blockedBy?: number;
  /** The earlier cells whose published source ran in place of the reader's, to prepare for this one. */
  standIns: number[];
}

export interface Drawing {
  outputs?: OutputData[];
  error?: CellError;
}

interface DrawRequest {
  cell: number;
  title: string;
  values: SliderValues;
  resolve(drawing?: Drawing): void;
}

/** Outputs show as they come, or when the cell ends, or then with its sliders left where the reader holds them. */
type Showing = "as-they-come" | "at-the-end" | "under-a-slider";

interface Run {
  cell: number;
  source: string;
  generation: number;
  transcript: Transcript;
  showsAsTheyCome: boolean;
}

const NO_REMARKS = { notices: [], error: undefined, progress: undefined, blockedBy: undefined, standIns: [] };

export const isBusy = ({ status }: CellState): boolean => status === "queued" || status === "running";

/** The state of a lesson's cells, and the queue that runs them in a worker. */
export class Session {
  /** Replaced, never changed, so that React can tell what is new. */
  states: readonly CellState[];
  private readonly listeners = new Set<() => void>();
  private readonly worker: WorkerClient<CellRequest, CellReply, CellEvent>;
  /** Loaded at the first run. */
  private Transcript!: typeof Transcript;
  /** The run that the worker's events belong to. It outlasts its cell, whose timers may still print. */
  private current?: Run;
  private showTimer?: ReturnType<typeof setTimeout>;

  private runs: number[] = [];
  private draws: DrawRequest[] = [];
  /** Stands for the pass over the queue that is under way. A stop disowns it. */
  private pass?: object;
  /** The cells whose declarations the worker holds, from their present source. */
  private readonly hasRun = new Set<number>();
  /** Edits that later cells do not wait for: one that had to be stopped, or an answer that failed. */
  private readonly setAside = new Set<number>();

  constructor(
    private readonly cells: readonly CodeCellData[],
    startWorker: () => Worker,
  ) {
    this.states = cells.map(({ source, outputs }) => ({
      ...NO_REMARKS,
      source,
      outputs,
      status: "idle",
      generation: 0,
    }));
    this.worker = new WorkerClient(startWorker, (event) => this.receive(event));
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  edit(cell: number, source: string): void {
    if (source === this.states[cell].source) return;
    this.hasRun.delete(cell);
    this.setAside.delete(cell);
    this.update(cell, { source });
  }

  /** Brings back the published source and outputs. */
  reset(cell: number): void {
    if (isBusy(this.states[cell])) this.stop();
    if (this.current?.cell === cell) this.current = undefined;
    const { source, outputs } = this.cells[cell];
    this.edit(cell, source);
    this.update(cell, { ...NO_REMARKS, outputs, status: "idle", generation: this.states[cell].generation + 1 });
  }

  run(cell: number): void {
    if (this.runs.includes(cell)) return;
    this.runs.push(cell);
    if (!isBusy(this.states[cell])) this.update(cell, { status: "queued" });
    void this.work();
  }

  runAll(): void {
    this.cells.forEach((_, cell) => this.run(cell));
  }

  /** Gives undefined when newer values replace these before they are drawn, or when the cell cannot run. */
  draw(cell: number, title: string, values: SliderValues): Promise<Drawing | undefined> {
    return new Promise((resolve) => {
      const waiting = this.draws.find((request) => request.cell === cell && request.title === title);
      waiting?.resolve();
      if (waiting) Object.assign(waiting, { values, resolve });
      else this.draws.push({ cell, title, values, resolve });
      void this.work();
    });
  }

  /** Ends the worker, and with it every variable. */
  stop(): void {
    this.worker.stop();
    if (this.current?.showsAsTheyCome) this.show();
    const { cell: last, source } = this.current ?? {};
    this.abandon((state, cell) => {
      if (state.status === "queued") return { status: "idle" };
      if (cell === last && source === state.source && source !== this.cells[cell].source) this.setAside.add(cell);
      return { status: "stopped" };
    });
  }

  private abandon(outcome: (state: CellState, cell: number) => Partial<CellState>): void {
    this.pass = undefined;
    this.current = undefined;
    this.hasRun.clear();
    this.runs = [];
    for (const { resolve } of this.draws.splice(0)) resolve();
    this.states.forEach((state, cell) => {
      if (isBusy(state)) this.update(cell, { ...outcome(state, cell), progress: undefined });
    });
  }

  private update(cell: number, change: Partial<CellState>): void {
    this.states = this.states.map((state, i) => (i === cell ? { ...state, ...change } : state));
    for (const listener of this.listeners) listener();
  }

  private async work(): Promise<void> {
    if (this.pass) return;
    const pass = {};
    this.pass = pass;
    try {
      // The worker and the code that shows outputs load side by side, on first use.
      this.worker.start();
      this.Transcript = (await import("./Transcript")).Transcript;
      while (this.pass === pass) {
        // A slider in the reader's hand goes before the rest of Run all.
        if (this.draws.length > 0) await this.drawNext();
        else if (this.runs.length > 0) await this.runWithEarlier(this.runs.shift()!, "as-they-come");
        else this.pass = undefined;
      }
    } catch (reason) {
      if (reason instanceof Stopped || this.pass !== pass) return;
      this.worker.stop();
      const error = { name: "Could not run", message: (reason as Error).message };
      for (const { cell } of this.draws) this.update(cell, { status: "queued" });
      this.abandon(() => ({ status: "failed", error }));
    }
  }

  private async drawNext(): Promise<void> {
    const { cell } = this.draws[0];
    const isAwake = this.cells.every((_, i) => i > cell || this.hasRun.has(i));
    const canDraw = isAwake || (await this.runWithEarlier(cell, "under-a-slider"));
    // Only now are the values read, as the reader may have gone on dragging.
    const { title, values, resolve } = this.draws.shift()!;
    if (!canDraw) return resolve();
    // A redraw that takes long counts as running, so that it can be stopped.
    const slow = setTimeout(() => this.update(cell, { status: "running" }), 2 * SHOW_INTERVAL_MS);
    try {
      const { bundles, error } = await this.worker.request({ kind: "draw", cell, title, values });
      const transcript = new this.Transcript();
      bundles?.forEach((bundle) => transcript.add({ kind: "display", bundle }));
      resolve(error ? { error } : { outputs: transcript.outputs() });
      if (this.states[cell].status === "running") this.update(cell, { status: "done" });
    } finally {
      clearTimeout(slow);
      resolve();
    }
  }

  private async runWithEarlier(target: number, showing: Showing): Promise<boolean> {
    this.update(target, { status: "queued", blockedBy: undefined, standIns: [] });
    for (let cell = 0; cell < target; cell++) {
      if (this.hasRun.has(cell)) continue;
      if (!this.setAside.has(cell) && (await this.execute(cell, "at-the-end"))) continue;
      if (this.setAside.has(cell)) await this.standIn(cell, target);
      else return this.block(cell, target);
    }
    const succeeded = await this.execute(target, showing);
    if (!succeeded && !this.setAside.has(target)) this.block(target);
    return succeeded;
  }

  /** Runs a cell's published source unseen, so that later cells find the names that they were written for. */
  private async standIn(cell: number, target: number): Promise<void> {
    this.current = undefined;
    await this.worker.request({ kind: "run", cell, source: this.cells[cell].source });
    if (this.setAside.has(cell)) this.hasRun.add(cell);
    this.update(target, { standIns: [...this.states[target].standIns, cell] });
  }

  private block(failed: number, ...targets: number[]): false {
    for (const cell of [...targets, ...this.runs.filter((queued) => queued > failed)]) {
      this.update(cell, { status: "blocked", blockedBy: failed });
    }
    this.runs = this.runs.filter((queued) => queued <= failed);
    return false;
  }

  private async execute(cell: number, showing: Showing): Promise<boolean> {
    // What the last cell's timers printed is shown before it is forgotten.
    if (this.showTimer) this.show();
    const { source } = this.states[cell];
    const generation = this.states[cell].generation + (showing === "under-a-slider" ? 0 : 1);
    const showsAsTheyCome = showing === "as-they-come";
    const run = { cell, source, generation, transcript: new this.Transcript(), showsAsTheyCome };
    this.current = run;
    this.hasRun.delete(cell);
    this.setAside.delete(cell);
    this.update(cell, { status: "running", error: undefined, blockedBy: undefined });
    this.showSoon();

    const { error } = await this.worker.request({ kind: "run", cell, source });
    if (this.states[cell].source === source) {
      if (!error) this.hasRun.add(cell);
      else if (this.cells[cell].tags.includes("exercise")) this.setAside.add(cell);
    }
    this.show();
    run.showsAsTheyCome = true;
    const ending = error ? "failed" : "done";
    const status = this.runs.includes(cell) ? "queued" : ending;
    this.update(cell, { status, progress: undefined, ...(error && { error }) });
    return !error;
  }

  private receive(event: CellEvent): void {
    if (!this.current) return;
    const { cell, transcript } = this.current;
    if (event.kind === "output") transcript.add(event.output);
    else if (event.kind === "cut") transcript.cut(event.notice);
    else if (event.kind === "error") this.update(cell, { error: event.error });
    else if (this.states[cell].status === "running") this.update(cell, { progress: event.progress });
    this.showSoon();
  }

  private showSoon(): void {
    if (this.current?.showsAsTheyCome) this.showTimer ??= setTimeout(() => this.show(), SHOW_INTERVAL_MS);
  }

  private show(): void {
    clearTimeout(this.showTimer);
    this.showTimer = undefined;
    if (!this.current) return;
    const { cell, transcript, generation } = this.current;
    this.update(cell, { outputs: transcript.outputs(), notices: transcript.notices, generation });
  }
}
