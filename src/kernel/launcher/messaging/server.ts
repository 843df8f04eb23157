// Answers the requests of the Jupyter messaging specification, version 5.3.
import { setTimeout as sleep } from "node:timers/promises";
import { type CompilerSettings, Compiler } from "../compiler/compiler.js";
import { complete } from "../compiler/completion.js";
import { help } from "../compiler/help.js";
import { CellRunner } from "../runtime/cells.js";
import { describeError } from "../runtime/errors.js";
import { Interrupts } from "../runtime/interrupts.js";
import { Sliders } from "../widgets/sliders.js";
import type { Channel } from "./channel.js";
import { CellOutputs } from "./outputs.js";
import { asJson, type Json, type Request } from "./wire.js";

/** Run All sends its cells one by one, and those still on their way must also be aborted when one fails. */
const ABORT_MILLISECONDS = 100;

export class Server {
  private count = 0;
  private received = 0;
  /** The executions received up to this one were waiting when a cell failed. */
  private lastAborted = 0;
  private queue = Promise.resolve();
  private readonly compiler: Compiler;
  private readonly cells: CellRunner;
  private readonly sliders: Sliders;

  constructor(
    private readonly channel: Channel,
    settings: CompilerSettings,
  ) {
    const interrupts = new Interrupts(channel.flags);
    channel.onInterrupt = () => interrupts.interrupt();
    process.on("SIGINT", channel.onInterrupt);
    this.compiler = new Compiler(settings);
    this.cells = new CellRunner(this.compiler, interrupts, settings.isInteractive);
    this.sliders = new Sliders(this.cells, settings.isInteractive);
  }

  /** Cells run in turn. Any other request is answered at once, even while a cell awaits. */
  receive(request: Request): void {
    if (request.header.msg_type !== "execute_request") return void this.serve(request, () => this.answer(request));
    this.received++;
    const place = this.received;
    const work = () => (place <= this.lastAborted ? { status: "aborted" } : this.execute(request));
    this.queue = this.queue.then(() => this.serve(request, work));
  }

  /** Whatever the work throws, the request gets its reply and the kernel goes on. */
  private async serve(request: Request, work: () => object | Promise<object | void>): Promise<void> {
    const publish = this.channel.publisher(request);
    publish("status", { execution_state: "busy" });
    let reply: object | void;
    try {
      reply = await work();
    } catch (error) {
      reply = { status: "error", ...describeError(error), execution_count: this.count };
    }
    if (request.header.msg_type.endsWith("_request")) this.channel.reply(request, reply ?? {});
    publish("status", { execution_state: "idle" });
  }

  private answer(request: Request): object | Promise<void> {
    const { header, content } = request;
    switch (header.msg_type) {
      case "kernel_info_request":
        return this.channel.info;
      case "complete_request":
        return this.complete(content);
      case "inspect_request":
        return this.inspect(content);
      case "is_complete_request":
        return this.compiler.isComplete(codeOf(content));
      case "history_request":
        return { history: [] };
      case "comm_info_request":
        return { comms: this.sliders.models.list(content.target_name) };
      case "comm_open":
      case "comm_msg":
      case "comm_close":
        return this.sliders.receive(header.msg_type, content, this.channel.publisher(request));
      default:
        throw new Error(`this kernel does not know the request ${header.msg_type}`);
    }
  }

  private complete(content: Json): object {
    const code = codeOf(content);
    const { start, end, candidates } = complete(this.compiler, code, cursorOf(content));
    const [cursor_start, cursor_end] = [start, end].map((offset) => [...code.slice(0, offset)].length);
    // JupyterLab and VS Code show these types beside the names.
    const types = candidates.map((candidate) => ({ ...candidate, start: cursor_start, end: cursor_end }));
    const matches = candidates.map(({ text }) => text);
    return { matches, cursor_start, cursor_end, metadata: { _jupyter_types_experimental: types } };
  }

  private inspect(content: Json): object {
    const text = help(this.compiler, codeOf(content), cursorOf(content));
    return { found: text !== "", data: text ? { "text/plain": text } : {}, metadata: {} };
  }

  private async execute(request: Request): Promise<object> {
    const { silent, store_history = true, stop_on_error = true, user_expressions } = request.content;
    const code = codeOf(request.content);
    if (store_history && !silent) this.count++;
    const execution_count = this.count;
    const publish = this.channel.publisher(request);
    const outputs = new CellOutputs(silent ? () => {} : publish);
    outputs.publish("execute_input", { code, execution_count });
    this.sliders.beginCell(code, request.metadata, publish);

    const error = await this.cells.run(code, execution_count, outputs, Boolean(silent));
    if (error && stop_on_error && !silent) {
      await sleep(ABORT_MILLISECONDS);
      this.lastAborted = this.received;
    }
    if (error) return { status: "error", ...error, execution_count };
    const values: [string, object][] = [];
    for (const [name, expression] of Object.entries(asJson(user_expressions))) {
      values.push([name, await this.cells.evaluate(String(expression))]);
    }
    return { payload: [], user_expressions: Object.fromEntries(values), execution_count };
  }
}

function codeOf({ code = "" }: Json): string {
  if (typeof code !== "string") throw new TypeError("the request's code is not text");
  return code;
}

/** The specification counts code points, and JavaScript counts UTF-16 units. */
function cursorOf(content: Json): number {
  const { cursor_pos } = content;
  const end = typeof cursor_pos === "number" ? Math.max(0, cursor_pos) : undefined;
  return [...codeOf(content)].slice(0, end).join("").length;
}
