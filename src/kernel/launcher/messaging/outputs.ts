import { StringDecoder } from "node:string_decoder";

type StreamName = "stdout" | "stderr";
type DisplayType = "display_data" | "update_display_data" | "execute_result";

const MAX_LINES = 5_000;
const MAX_CHARACTERS = 1_000_000;
const MAX_DISPLAYS = 1_000;
const MAX_DISPLAY_MEGABYTES = 20;
/** Jupyter drops messages that come too thick, so after this many writes a cell's text is sent in batches. */
const PROMPT_WRITES = 100;
const BATCH_MILLISECONDS = 100;

/** The outputs of one cell, cut off with a notice before they swamp the client. */
export class CellOutputs {
  private readonly used = { writes: 0, lines: 0, characters: 0, displays: 0, displayBytes: 0 };
  private isTextCut = false;
  private areDisplaysCut = false;
  private batch?: { name: StreamName; text: string; due: number };
  private readonly decoders = { stdout: new StringDecoder(), stderr: new StringDecoder() };

  constructor(private readonly send: (type: string, content: object) => void) {}

  publish(type: string, content: object): void {
    this.flush();
    this.send(type, content);
  }

  flush(): void {
    const { batch } = this;
    this.batch = undefined;
    if (batch?.text) this.send("stream", { name: batch.name, text: batch.text });
  }

  write(name: StreamName, chunk: string | Uint8Array): void {
    if (this.isTextCut) return;
    const { used } = this;
    const whole = typeof chunk === "string" ? chunk : this.decoders[name].write(Buffer.from(chunk));
    const lines = whole.slice(0, MAX_CHARACTERS - used.characters).match(/[^\n]*\n|[^\n]+/g) ?? [];
    const text = lines.slice(0, MAX_LINES - used.lines).join("");
    used.characters += text.length;
    used.lines += text.split("\n").length - 1;

    if (this.batch?.name !== name) {
      this.flush();
      this.batch = { name, text: "", due: performance.now() + BATCH_MILLISECONDS };
      setTimeout(() => this.flush(), BATCH_MILLISECONDS);
    }
    this.batch.text += text;
    used.writes++;
    // The timer cannot fire while the cell is busy.
    if (used.writes <= PROMPT_WRITES || performance.now() >= this.batch.due) this.flush();

    this.isTextCut = text.length < whole.length;
    if (this.isTextCut) this.notify(`prints at most ${MAX_LINES} lines or ${MAX_CHARACTERS} characters`);
  }

  display(content: object, type: DisplayType = "display_data"): void {
    if (this.areDisplaysCut) return;
    const { used } = this;
    if (type !== "update_display_data") {
      used.displays++;
      used.displayBytes += JSON.stringify(content).length;
    }
    this.areDisplaysCut = used.displays > MAX_DISPLAYS || used.displayBytes > MAX_DISPLAY_MEGABYTES * 1e6;
    if (this.areDisplaysCut) this.notify(`shows at most ${MAX_DISPLAYS} displays or ${MAX_DISPLAY_MEGABYTES} MB`);
    else this.publish(type, content);
  }

  private notify(limit: string): void {
    this.publish("stream", { name: "stderr", text: `\n[Output truncated: a cell ${limit}. The rest is not shown.]\n` });
  }
}
