// Short ways to write a fault.

/* eslint-disable @typescript-eslint/no-explicit-any -- any function of the library may be spoiled */

/** Spoils a function by changing some fields of what it returns. `change` is given that, and then the arguments. */
export const altering =
  (change: (result: any, ...input: any[]) => object) =>
  (right: any) =>
  (...input: any[]) => {
    const result = right(...input);
    // A copy of a trajectory cannot be drawn, so the original is changed.
    return Object.assign(result, change({ ...result }, ...input));
  };

/** Spoils `steklov` by changing one of the functions that it returns. `change` is given the right value, x and t. */
export const alteringMu = (part: string, change: (right: number, x: number, t: number) => number) =>
  altering((mu) => ({ [part]: (x: number, t: number) => change(mu[part](x, t), x, t) }));
