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
