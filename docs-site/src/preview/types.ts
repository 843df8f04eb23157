/** The file previews/<topic>.json. */
export interface Previews {
  /** The lesson's name, as plain text. */
  lesson: string;
  /** The HTML of each statement and numbered equation, by its anchor. */
  excerpts: Record<string, string>;
}
