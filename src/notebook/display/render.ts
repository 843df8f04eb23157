import { Polynomial, type Trajectory } from "../../index.js";
import { Rational } from "../checks/rational.js";
import { renderPlotValue } from "../figures/plot.js";
import { isTrajectory, trajectorySummary } from "../figures/subject.js";
import { valleyMap } from "../figures/valley-map.js";
import type { Bundle } from "../protocol.js";
import { describe, htmlText } from "./format.js";
import { display, onStockTslab } from "./host.js";
import { math, polynomialToText, toLatex } from "./latex.js";
import { Output } from "./output.js";

function trajectoryBundle(trajectory: Trajectory): Bundle {
  const title = trajectorySummary(trajectory);
  const description = `${title}. The figure shows its path on the map of valleys and ridges.`;
  // A copy of a trajectory has lost its f, which is not enumerable.
  return trajectory.f === undefined ? { "text/plain": title } : valleyMap(trajectory, { title, description }).bundle;
}

/** The forms in which a value displays itself, or undefined for a value that is simply printed. */
export function render(value: unknown): Bundle | undefined {
  if (value instanceof Output) return value.bundle;
  if (value instanceof Polynomial) return { ...math(toLatex(value)).bundle, "text/plain": polynomialToText(value) };
  if (value instanceof Rational) return { ...math(toLatex(value)).bundle, "text/plain": String(value) };
  if (isTrajectory(value)) return trajectoryBundle(value);
  return renderPlotValue(value);
}

function textBundle(text: string): Bundle {
  return {
    "text/plain": text,
    "text/html": `<p class="steklov-text" style="white-space:pre-wrap">${htmlText(text)}</p>`,
  };
}

/** Displays values at once, in order: figures, tables, mathematics, polynomials, trajectories and plain sentences. */
export function show(...values: unknown[]): void {
  for (const value of values) {
    display(typeof value === "string" ? textBundle(value) : (render(value) ?? { "text/plain": describe(value) }));
  }
}

/** Node's console.log asks this method how to print an object. Returning the object itself means "as usual". */
function inspect(this: object, depthLeft: number, options: { depth: number }): unknown {
  const bundle = depthLeft === options.depth && onStockTslab() ? render(this) : undefined;
  if (!bundle) return this instanceof Output || this instanceof Rational ? String(this) : this;
  display(bundle);
  return "";
}

// Stock tslab hands a cell's last expression to console.log, and offers no other way in. A trajectory is a plain
// object, so there, and only there, every object has to be asked.
for (const { prototype } of onStockTslab() ? [Object] : [Output, Rational]) {
  const method = { value: inspect, writable: true, configurable: true };
  Object.defineProperty(prototype, Symbol.for("nodejs.util.inspect.custom"), method);
}
