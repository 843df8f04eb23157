// Pictures are laid out in percentages, so that type and lines keep their size at any width.
import type { ReactNode } from "react";
import type { Spot } from "./types";

const SIZE = 1000;

export const across = (x: number): string => `${(100 * x).toFixed(2)}%`;
export const up = (y: number): string => across(1 - y);

/** Path data for a {@link Stretched} picture. It breaks at a point that is not finite. */
export function pathData(spots: readonly Spot[]): string {
  const pixel = (c: number): string => (SIZE * Math.min(20, Math.max(-20, c))).toFixed(1);
  const isDrawn = (spot?: Spot): boolean => spot?.every(Number.isFinite) ?? false;
  return spots
    .map((spot, i) =>
      isDrawn(spot) ? `${isDrawn(spots[i - 1]) ? "L" : "M"}${pixel(spot[0])},${pixel(1 - spot[1])}` : "",
    )
    .join("");
}

/** The region between a curve and the horizontal line at `base`. It has a gap wherever the curve has one. */
export function areaData(spots: readonly Spot[], base: number): string {
  const runs: Spot[][] = [[]];
  for (const spot of spots) {
    if (spot.every(Number.isFinite)) runs.at(-1)!.push(spot);
    else runs.push([]);
  }
  const outline = (run: Spot[]): string => pathData([[run[0][0], base], ...run, [run.at(-1)![0], base]]);
  return runs
    .filter((run) => run.length > 0)
    .map(outline)
    .join("");
}

/** Stretches paths over the whole picture, and clips them to it. */
export function Stretched({ children }: { children: ReactNode }): ReactNode {
  return (
    <svg viewBox={`0 0 ${SIZE} ${SIZE}`} preserveAspectRatio="none" width="100%" height="100%">
      {children}
    </svg>
  );
}

export function Dot({ at: [x, y], r, className }: { at: Spot; r: number; className: string }): ReactNode {
  const isInSight = [x, y].every((c) => -0.01 <= c && c <= 1.01);
  return isInSight && <circle cx={across(x)} cy={up(y)} r={r} className={className} />;
}
