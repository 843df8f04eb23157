/** Why an input was refused. */
export type SteklovErrorCode =
  | "empty"
  | "invalid-input"
  | "syntax"
  | "ambiguous"
  | "two-variables"
  | "bounds"
  | "limit"
  | "not-a-number"
  | "unbounded"
  | "no-minimum"
  | "out-of-range"
  | "not-a-polynomial"
  | "not-a-quartic"
  | "no-convexifying-t";

/** Every refusal of the solver. The message names the cause and quotes the offending value. */
export class SteklovError extends Error {
  override readonly name: string = "SteklovError";

  constructor(
    readonly code: SteklovErrorCode,
    message: string,
    /** For a fault in a formula, its column, counted from 1. */
    readonly column?: number,
  ) {
    super(message);
  }
}

/** Whether a value is an array or a typed array. */
export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

function describe(value: unknown): string {
  if (typeof value === "string") return `"${value}"`;
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "object" || value === null) return String(value);
  if (isList(value)) return "[…]";
  return "then" in value ? "a Promise" : "an object";
}

/** A value as an error message shows it: short, and with text in quotation marks. */
export function quote(value: unknown): string {
  const text = isList(value)
    ? `[${Array.prototype.slice.call(value, 0, 40).map(describe).join(", ")}]`
    : describe(value);
  return text.length > 80 ? `${text.slice(0, 79)}…` : text;
}

/** Refuses any of the named arguments that is no finite number. */
export function requireFinite(values: Record<string, unknown>): void {
  for (const [name, value] of Object.entries(values)) {
    if (Number.isFinite(value)) continue;
    throw new SteklovError("invalid-input", `${name} is ${quote(value)}, not a finite number.`);
  }
}
