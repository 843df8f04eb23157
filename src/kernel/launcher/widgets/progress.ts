import { randomUUID } from "node:crypto";
import type { CellOutputs } from "../messaging/outputs.js";

/** Quicker work would only flicker. */
const DELAY_MILLISECONDS = 500;
const INTERVAL_MILLISECONDS = 100;
const WIDTH = 20;

/** One line of a cell's outputs that is rewritten as work goes on. As plain text, it needs no extension and no trust. */
export class ProgressBar {
  private readonly transient = { display_id: randomUUID() };
  private due = performance.now() + DELAY_MILLISECONDS;
  private isShown = false;

  constructor(private readonly outputs: CellOutputs) {}

  report(label: string, done: number, total: number): void {
    if (performance.now() < this.due) return;
    this.due = performance.now() + INTERVAL_MILLISECONDS;
    const bar = "█".repeat(Math.floor((WIDTH * done) / total)).padEnd(WIDTH, "░");
    this.send({ "text/plain": `${bar} ${label}: ${done} of ${total}` });
  }

  /** The protocol cannot take an output back, but an empty one shows nothing. */
  remove(): void {
    if (this.isShown) this.send({});
  }

  private send(data: object): void {
    const type = this.isShown ? "update_display_data" : "display_data";
    this.outputs.publish(type, { data, metadata: {}, transient: this.transient });
    this.isShown = true;
  }
}
