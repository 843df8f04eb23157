import type { SliderSpec } from "../../../notebook/protocol.js";
import { asJson } from "../messaging/wire.js";
import type { Model, Models } from "./models.js";

export type Parameter = SliderSpec["parameters"][number];

/** The part of a step that is put down to rounding. */
const SLACK = 1e-4;

/**
 * One parameter's value, kept in step with its handle and its number box. The value is exact. A handle that is put
 * between two steps jumps to the nearer and reports that as a move, which must not be taken for the reader's.
 */
export class Setting {
  value: number;
  /** Values between steps that the handle has been sent, and has not yet answered. */
  private unanswered: number[] = [];

  constructor(
    private readonly models: Models,
    private readonly parameter: Parameter,
    private readonly handle: Model,
    private readonly box: Model,
  ) {
    this.value = parameter.value;
    this.listen(handle, (value) => this.onHandle(value));
    this.listen(box, (value) => this.set(value));
  }

  set(value: number): void {
    this.value = Math.min(this.parameter.max, Math.max(this.parameter.min, value));
    if (this.handle.state.value !== this.value && !this.isOnStep(this.value)) this.unanswered.push(this.value);
    this.show(this.handle);
    this.show(this.box);
  }

  private onHandle(reported: number): void {
    if (!this.isOnStep(reported)) return this.set(reported);
    const snapsHere = (value: number): boolean => Math.abs(value - reported) <= (0.5 + SLACK) * this.parameter.step;
    const answered = this.unanswered.findIndex(snapsHere);
    this.unanswered = answered < 0 ? [] : this.unanswered.slice(answered + 1);
    if (answered >= 0 || snapsHere(this.value)) return;
    // The handle counts in percent of its track, and gives 2.7300000000000004 for 2.73.
    const decimals = Math.ceil(-Math.log10(SLACK * this.parameter.step)) + 4;
    this.handle.state.value = Number(reported.toFixed(Math.min(100, Math.max(0, decimals))));
    this.set(this.handle.state.value as number);
  }

  private isOnStep(value: number): boolean {
    const steps = (value - this.parameter.min) / this.parameter.step;
    return Math.abs(steps - Math.round(steps)) <= SLACK;
  }

  private show(input: Model): void {
    if (input.state.value !== this.value) this.models.update(input, { value: this.value });
  }

  private listen(input: Model, onValue: (value: number) => void): void {
    input.listener = ({ method, state }) => {
      const { value } = asJson(state);
      if (method !== "update" || value === undefined) return;
      input.state.value = value;
      if (typeof value === "number") onValue(value);
      else this.show(input);
    };
  }
}
