import type { Fault } from "../spoil.js";

export const contents = ["Algorithm 1", "Lemma 2"];

export const faults: Fault[] = [
  {
    caughtBy: "Lemma 2",
    name: "steklovTrajectory",
    fault: "ends 10⁻⁶ too far to the right",
    spoil:
      (follow) =>
      (...input) => {
        const trajectory = follow(...input);
        return Object.assign(trajectory, { x: trajectory.x + 1e-6 });
      },
  },
];

export const attempts = [
  ["4.4", (a1) => a1 / 12, /Not right/],
  ["4.5", [-5, -3, 0, 2, 3], /ours, moved or mirrored/],
  ["4.5", [-4, -1, 0, 2, 5], /Its outcome is "reached"/],
  ["4.5", [-5, -3, 0, 3, 4], /Correct/],
];
