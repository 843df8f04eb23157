// A link holds text for the formula parser, after the #, which browsers send to no server.
import type { Problem } from "./types";

const LINK_VERSION = "1";

export function toHash({ formula, from, to, goal }: Problem): string {
  const optional = { ...(from && { from }), ...(to && { to }), ...(goal === "maximum" && { goal }) };
  return `#${new URLSearchParams({ v: LINK_VERSION, f: formula, ...optional })}`;
}

/** Undefined for a link that holds no formula. */
export function fromHash(hash: string): Problem | "other-version" | undefined {
  const fields = new URLSearchParams(hash.replace(/^#/, ""));
  if ((fields.get("v") ?? LINK_VERSION) !== LINK_VERSION) return "other-version";
  const formula = fields.get("f");
  if (formula === null) return undefined;
  const problem = { formula, from: fields.get("from") ?? "", to: fields.get("to") ?? "" };
  return fields.get("goal") === "maximum" ? { ...problem, goal: "maximum" } : problem;
}
