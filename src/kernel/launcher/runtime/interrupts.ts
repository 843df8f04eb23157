// How an interrupt stops a cell: by SIGINT until its first await, and after that at its next loop, await or timer.
import { AsyncLocalStorage } from "node:async_hooks";
import { setImmediate as nextTurn } from "node:timers/promises";
import { Script } from "node:vm";
import { Flag } from "../messaging/flags.js";

const STARVING_MILLISECONDS = 200;
const SIGNAL_MILLISECONDS = 5000;
/** How long an earlier cell's work may keep an interrupt waiting before it is stopped itself. */
const GRACE_MILLISECONDS = 2000;
const WORK = Symbol.for("steklov.work");
/** Only a script can be broken off, and a script reaches a function only through a global. */
const CALL_WORK = new Script(`globalThis[Symbol.for("${WORK.description}")]()`);

export class InterruptError extends Error {
  override readonly name = "InterruptError";
  override readonly message = "the cell was interrupted";
}

/** One run of a cell, with all that it leaves waiting. */
interface Task {
  isStopped: boolean;
  stop(): void;
}

export class Interrupts {
  private readonly tasks = new AsyncLocalStorage<Task>();
  private running?: Task;
  private pausedAt = 0;
  private isBreakable = false;
  private graceEndsAt?: number;

  /** Stand-ins for the global timers, whose callbacks are dropped once their cell has been interrupted. */
  readonly timers = {
    setTimeout: this.stoppable(setTimeout),
    setInterval: this.stoppable(setInterval),
    setImmediate: this.stoppable(setImmediate),
  };

  constructor(readonly flags: Int32Array) {}

  /** True in code that an interrupted cell left behind. */
  get isAbandoned(): boolean {
    return this.tasks.getStore()?.isStopped ?? false;
  }

  interrupt(): void {
    this.graceEndsAt = undefined;
    this.running?.stop();
  }

  /** Rejects with an {@link InterruptError} as soon as there is an interrupt, whatever the work is waiting for. */
  async run<T>(work: () => Promise<T>): Promise<T> {
    const task: Task = { isStopped: false, stop: () => {} };
    this.running = task;
    try {
      return await new Promise<T>((resolve, reject) => {
        task.stop = () => {
          task.isStopped = true;
          reject(new InterruptError());
        };
        this.tasks.run(task, work).then(resolve, reject);
      });
    } catch (error) {
      if (error instanceof InterruptError) task.isStopped = true;
      throw error;
    } finally {
      this.running = undefined;
      // An interrupt that is still on its way must not reach the next cell.
      while (Atomics.load(this.flags, Flag.interrupted)) await nextTurn();
    }
  }

  /** Runs work that SIGINT may break off anywhere, without even its `finally` blocks. */
  breakable<T>(work: () => T): T {
    this.resume();
    if (this.isBreakable) return work();
    this.isBreakable = true;
    try {
      Object.defineProperty(globalThis, WORK, { value: () => this.flagged(work), configurable: true });
      return CALL_WORK.runInThisContext({ breakOnSigint: true, displayErrors: false });
    } catch (error) {
      const isInterrupt = (error as NodeJS.ErrnoException)?.code === "ERR_SCRIPT_EXECUTION_INTERRUPTED";
      throw isInterrupt ? new InterruptError() : error;
    } finally {
      this.isBreakable = false;
      Atomics.store(this.flags, Flag.breakable, 0);
    }
  }

  /** Passes its value on, unless the code that calls it should stop. */
  resume<T>(value?: T): T | undefined {
    const isInterrupted = Atomics.load(this.flags, Flag.interrupted) && !this.isSpared();
    if (isInterrupted || this.isAbandoned) throw new InterruptError();
    return value;
  }

  isStarving(): boolean {
    return performance.now() - this.pausedAt > STARVING_MILLISECONDS;
  }

  /** Lets signals and messages in. It takes two turns to be sure of passing the phase in which they are read. */
  async pause(): Promise<void> {
    await nextTurn();
    await nextTurn();
    this.pausedAt = performance.now();
  }

  /** An earlier cell's work also sees the flag, if it happens to run before the interrupt's message is read. */
  private isSpared(): boolean {
    const task = this.tasks.getStore();
    if (!task || task === this.running || this.isBreakable) return false;
    this.graceEndsAt ??= performance.now() + GRACE_MILLISECONDS;
    return performance.now() < this.graceEndsAt;
  }

  private flagged<T>(work: () => T): T {
    Atomics.store(this.flags, Flag.breakable, 1);
    try {
      // An interrupt that came while the script was starting has sent no signal.
      this.resume();
      return work();
    } finally {
      // A signal that is on its way must land here. Just after the script, Node has no handler and would die of it.
      const isSignalled = Atomics.exchange(this.flags, Flag.breakable, 0) === 0;
      if (isSignalled) Atomics.wait(this.flags, Flag.breakable, 0, SIGNAL_MILLISECONDS);
    }
  }

  private stoppable<Start extends (callback: () => void) => unknown>(start: Start): Start {
    const apply = (_: Start, __: unknown, [callback, ...rest]: unknown[]): unknown => {
      const isAbandoned = (): boolean => this.isAbandoned;
      function guarded(this: NodeJS.Timeout, ...args: unknown[]): void {
        try {
          if (isAbandoned()) throw new InterruptError();
          Reflect.apply(callback as () => void, this, args);
        } catch (error) {
          if (!(error instanceof InterruptError)) throw error;
          clearInterval(this);
        }
      }
      return Reflect.apply(start, undefined, [typeof callback === "function" ? guarded : callback, ...rest]);
    };
    // A proxy keeps what util.promisify looks for.
    return new Proxy(start, { apply });
  }
}
