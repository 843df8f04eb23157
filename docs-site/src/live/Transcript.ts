// Loaded on first use, since turning bundles into HTML brings KaTeX, a Markdown parser and the sanitiser with it.
import type { OutputData } from "../lesson/types";
import { bundleOutput, textOutput } from "../render/outputs";
import type { WorkerOutput } from "./messages";

/** What one run of a cell has put out so far. */
export class Transcript {
  notices: string[] = [];
  private readonly entries: { output: WorkerOutput; shown?: OutputData }[] = [];

  add(output: WorkerOutput): void {
    const last = this.entries.at(-1)?.output;
    if (output.kind === "stream" && last?.kind === "stream" && last.name === output.name) {
      this.entries.pop();
      output = { ...output, text: last.text + output.text };
    }
    this.entries.push({ output });
  }

  cut(notice: string): void {
    this.notices = [...this.notices, notice];
  }

  outputs(): OutputData[] {
    return this.entries.map((entry) => {
      entry.shown ??= present(entry.output);
      return entry.shown;
    });
  }
}

function present(output: WorkerOutput): OutputData {
  if (output.kind === "display") return bundleOutput(output.bundle);
  return textOutput(output.text, output.name === "stderr" ? "error" : "text");
}
