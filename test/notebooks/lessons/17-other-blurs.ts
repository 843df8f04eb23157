import type { Fault } from "../spoil.js";

export const contents = ["Proposition F"];

export const faults: Fault[] = [
  {
    caughtBy: "Proposition F",
    name: "followValley",
    fault: "ends a little beside the well",
    spoil: (followValley) => (regularization, options) => {
      const walk = followValley(regularization, options);
      return { ...walk, x: walk.x + 1e-4 };
    },
  },
];
