/** What a worker posts: one reply to each request, in order, and any number of events. */
export type WorkerMessage<Reply, Event> = { reply: Reply } | { event: Event };

/** Rejects the requests that were waiting when the worker was stopped. */
export class Stopped extends Error {}

/** Talks to a worker that starts at the first request, and afresh after a stop or a crash. */
export class WorkerClient<Request, Reply, Event = never> {
  private worker?: Worker;
  private waiting: { resolve(reply: Reply): void; reject(reason: Error): void }[] = [];

  constructor(
    private readonly create: () => Worker,
    private readonly onEvent?: (event: Event) => void,
  ) {}

  /** Starts the worker ahead of the first request. */
  start(): Worker {
    this.worker ??= this.connect();
    return this.worker;
  }

  request(request: Request): Promise<Reply> {
    return new Promise((resolve, reject) => {
      this.start().postMessage(request);
      this.waiting.push({ resolve, reject });
    });
  }

  /** Ends the worker, even in an endless loop. */
  stop(reason: Error = new Stopped()): void {
    this.worker?.terminate();
    this.worker = undefined;
    for (const { reject } of this.waiting.splice(0)) reject(reason);
  }

  private connect(): Worker {
    const worker = this.create();
    worker.onmessage = ({ data }: MessageEvent<WorkerMessage<Reply, Event>>) => {
      if (worker !== this.worker || typeof data !== "object" || data === null) return;
      if ("reply" in data) this.waiting.shift()?.resolve(data.reply);
      else if ("event" in data) this.onEvent?.(data.event);
    };
    worker.onerror = (event) => {
      event.preventDefault();
      if (worker !== this.worker) return;
      this.stop(new Error("The code that does the computing could not be loaded. Check the connection, or reload."));
    };
    return worker;
  }
}
