import { KernelClient, type Message } from "./client.js";
import type { CodeCell, Language, MimeBundle, Output } from "./nbformat.js";

const START_SECONDS = 120;
const INTERRUPT_SECONDS = 3;
/** A longer timer would overflow and fire at once. */
const MAX_TIMER_MILLISECONDS = 2 ** 31 - 1;

/** The life of one notebook on the kernel: it runs cells within a time limit, and replaces a kernel that is lost. */
export class Session {
  private kernel?: KernelClient;
  /** The cells whose definitions a new kernel needs. */
  private readonly passed: string[] = [];
  private readonly displays = new Map<string, { data: MimeBundle }>();

  constructor(
    private readonly folder: string,
    private readonly cellTimeoutSeconds: number,
    private readonly signal?: AbortSignal,
    private readonly language?: Language,
  ) {}

  /** Runs a cell and fills in its outputs. A time-out or a lost kernel becomes an error among them. */
  async run(cell: CodeCell): Promise<void> {
    const fail = (ename: string, evalue: string): void => {
      cell.outputs = cell.outputs.filter(({ output_type }) => output_type !== "error");
      cell.outputs.push({ output_type: "error", ename, evalue, traceback: [`${ename}: ${evalue}`] });
    };
    try {
      const kernel = this.kernel ?? (await this.start());
      const running = execute(kernel, cell.source, (message) => this.record(message, cell));
      const reply = await this.within(this.cellTimeoutSeconds, kernel, running);
      if (reply?.status === "ok") this.passed.push(cell.source);
      if (reply) return;
      kernel.interrupt();
      if (!(await this.within(INTERRUPT_SECONDS, kernel, running).catch(() => undefined))) await this.stop();
      fail("TimeoutError", `the cell ran past its time limit of ${this.cellTimeoutSeconds} s and was stopped`);
    } catch (error) {
      if (!(error instanceof KernelError)) throw error;
      await this.stop();
      fail("KernelError", error.message);
    }
    this.signal?.throwIfAborted();
  }

  async stop(): Promise<void> {
    await this.kernel?.stop();
    this.kernel = undefined;
  }

  private async start(): Promise<KernelClient> {
    const kernel = new KernelClient(this.folder, this.language);
    this.kernel = kernel;
    const finish = async (step: string, seconds: number, work: Promise<unknown>): Promise<void> => {
      const isDone = await this.within(
        seconds,
        kernel,
        work.then(() => true),
      );
      if (!isDone) throw new KernelError(`the kernel did not ${step} within ${seconds} s`);
    };
    await finish("start", START_SECONDS, kernel.connect());
    for (const code of this.passed)
      await finish("repeat an earlier cell", this.cellTimeoutSeconds, execute(kernel, code));
    return kernel;
  }

  /** The result of the work, or undefined if time runs out first. It rejects on an abort or the kernel's death. */
  private within<T>(seconds: number, kernel: KernelClient, work: Promise<T>): Promise<T | undefined> {
    const { signal } = this;
    let timer: NodeJS.Timeout;
    let onAbort: () => void;
    return new Promise<T | undefined>((resolve, reject) => {
      timer = setTimeout(resolve, Math.min(seconds * 1000, MAX_TIMER_MILLISECONDS), undefined);
      onAbort = () => reject(signal?.reason);
      signal?.addEventListener("abort", onAbort);
      if (signal?.aborted) onAbort();
      work.then(resolve, (error) => reject(new KernelError(`the kernel cannot be reached (${error.message})`)));
      void kernel.ended.then((how) => reject(new KernelError(`the kernel died (${how})`)));
    }).finally(() => {
      clearTimeout(timer);
      signal?.removeEventListener("abort", onAbort);
    });
  }

  private record({ type, content }: Message, { outputs, execution_count }: CodeCell): void {
    const { transient, ...fields } = content;
    const output = { output_type: type, ...fields } as Output;
    const last = outputs.at(-1);
    const displayId = (transient as { display_id?: string } | undefined)?.display_id;
    if (output.output_type === "stream" && last?.output_type === "stream" && last.name === output.name) {
      last.text += output.text;
    } else if (output.output_type === "execute_result") {
      // A kernel that was replaced counts differently.
      outputs.push({ ...output, execution_count });
    } else if (type === "stream" || type === "display_data" || type === "error") {
      outputs.push(output);
      if (displayId && output.output_type === "display_data") this.displays.set(displayId, output);
    } else if (type === "update_display_data") {
      Object.assign(this.displays.get(displayId ?? "") ?? {}, fields);
    }
  }
}

class KernelError extends Error {}

function execute(
  kernel: KernelClient,
  code: string,
  onMessage?: (message: Message) => void,
): Promise<Message["content"]> {
  const settings = {
    silent: false,
    store_history: true,
    user_expressions: {},
    allow_stdin: false,
    stop_on_error: false,
  };
  return kernel.request("execute_request", { code, ...settings }, onMessage);
}
