// Runs cells, and sends what they print, display and throw to the running cell's outputs.
import { setImmediate } from "node:timers/promises";
import { format } from "node:util";
import { toJupyter } from "../../../notebook/portable.js";
import { type Bundle, type Host, HOST_KEY } from "../../../notebook/protocol.js";
import { tslabRequire } from "../../installation.js";
import type { Compiler } from "../compiler/compiler.js";
import { CellOutputs } from "../messaging/outputs.js";
import { ProgressBar } from "../widgets/progress.js";
import { type CellError, describeError } from "./errors.js";
import { Interpreter, type Program } from "./interpreter.js";
import { InterruptError, type Interrupts } from "./interrupts.js";
import { cellRequire } from "./packages.js";

/** Enough to reach the cell from deep within the solver. */
const STACK_FRAMES = 50;

export class CellRunner {
  /** What steklov/notebook shows things through. */
  readonly host: Host = {
    display: (bundle) => this.outputs?.display({ data: toJupyter(bundle), metadata: {}, transient: {} }),
    progress: (label, done, total) => {
      this.interrupts.resume();
      this.progress?.report(String(label), done, total);
    },
  };

  private readonly interpreter: Interpreter;
  /** What a timer prints after its cell has ended goes to the latest cell, as with Python's kernel. */
  private latest?: CellOutputs;
  private progress?: ProgressBar;
  private error?: CellError;

  constructor(
    compiler: Compiler,
    private readonly interrupts: Interrupts,
    private readonly isInteractive: boolean,
  ) {
    this.interpreter = new Interpreter(compiler, interrupts);
    Object.assign(globalThis, { [HOST_KEY]: this.host });
    Error.stackTraceLimit = STACK_FRAMES;
    this.captureProcess();
  }

  /** Nothing that an interrupted cell has left behind is heard from again. */
  private get outputs(): CellOutputs | undefined {
    return this.interrupts.isAbandoned ? undefined : this.latest;
  }

  async run(code: string, count: number, outputs: CellOutputs, isSilent: boolean): Promise<CellError | undefined> {
    const before = { latest: this.latest, error: this.error };
    const progress = this.isInteractive ? new ProgressBar(outputs) : undefined;
    Object.assign(this, { latest: outputs, progress, error: undefined });
    const { data, error } = await this.interpret(code, `cell [${count}]`);
    progress?.remove();
    this.progress = undefined;
    if (data) outputs.display({ data, metadata: {}, execution_count: count }, "execute_result");
    if (error) this.fail(error);
    // Lets Node report a promise that the cell left rejected.
    await setImmediate();
    outputs.flush();
    const first = this.error;
    if (isSilent) Object.assign(this, before);
    return first;
  }

  /** One of a request's user_expressions. */
  async evaluate(expression: string): Promise<object> {
    const { data = { "text/plain": "undefined" }, error } = await this.interpret(`(${expression}\n)`, "the expression");
    return error ? { status: "error", ...error } : { status: "ok", data, metadata: {} };
  }

  /** Runs work outside any cell, and returns what it printed, displayed and threw, in the form of saved outputs. */
  collect(work: () => void): object[] {
    const collected: object[] = [];
    const outputs = new CellOutputs((output_type, content) => {
      if (output_type !== "update_display_data") collected.push({ output_type, ...content, transient: undefined });
    });
    const before = { latest: this.latest, progress: this.progress };
    Object.assign(this, { latest: outputs, progress: undefined });
    try {
      this.interrupts.breakable(work);
    } catch (thrown) {
      outputs.publish("error", describeError(thrown));
    }
    outputs.flush();
    Object.assign(this, before);
    return collected;
  }

  private async interpret(code: string, label: string): Promise<{ data?: Bundle; error?: CellError }> {
    let program: Program | undefined;
    try {
      const data = await this.interrupts.run(async () => {
        program = this.interpreter.prepare(code, label);
        const [value] = (await program?.run()) ?? [];
        return value === undefined ? this.interrupts.resume<Bundle>() : this.interrupts.breakable(() => render(value));
      });
      program?.commit();
      return { data };
    } catch (thrown) {
      program?.undo();
      return { error: describeError(thrown, program?.place()) };
    }
  }

  private captureProcess(): void {
    for (const name of ["stdout", "stderr"] as const) {
      const write = process[name].write.bind(process[name]);
      process[name].write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
        if (this.latest) this.outputs?.write(name, chunk);
        else write(chunk);
        const callback = rest.at(-1);
        if (typeof callback === "function") process.nextTick(callback);
        return true;
      };
    }
    // This is where tslab's own `display` looks.
    tslabRequire()("./dist/jupyter.js").lastWriteDisplayData = (content: object, isUpdate: boolean) =>
      this.outputs?.display(content, isUpdate ? "update_display_data" : "display_data");
    for (const event of ["uncaughtException", "unhandledRejection"]) {
      process.on(event, (thrown) => {
        if (!(thrown instanceof InterruptError) && !this.interrupts.isAbandoned) this.fail(describeError(thrown));
      });
    }
  }

  /** A cell shows its first error only, since a timer may throw without end. */
  private fail(error: CellError): void {
    if (this.error) return;
    this.error = error;
    this.latest?.publish("error", error);
  }
}

/** steklov/notebook takes a while to load, so a notebook that has not loaded it pays only for what it can draw. */
function render(value: unknown): Bundle {
  const printed = (): Bundle => ({ "text/plain": format(value) });
  if (typeof value !== "object" || value === null) return printed();
  const loaded = (name: string) => cellRequire.cache[cellRequire.resolve(name)]?.exports;
  const isPolynomial = loaded("steklov") && value instanceof loaded("steklov").Polynomial;
  const isTrajectory = "path" in value && "outcome" in value;
  const mayDraw = loaded("steklov/notebook") || isPolynomial || isTrajectory || "outerHTML" in value;
  const drawn = mayDraw && cellRequire("steklov/notebook").render(value);
  return drawn ? toJupyter(drawn) : printed();
}
