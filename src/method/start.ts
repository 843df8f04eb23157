import { downhill } from "../arithmetic/solve.js";
import { SteklovError } from "../error.js";
import type { Start, Valley } from "./valley.js";

/** Step 1 ends here: the floor of the valley that lies downhill from x0, at t0. */
export function valleyNear(valley: Valley, { x0, t0 }: Start): number {
  const at = (x: number) => valley.at(x, t0, t0 / 1e6);
  const checked = (x: number, size: number) => {
    if (Number.isFinite(size)) return x + 0; // never −0
    const message = `At x = ${x}, t0 = ${t0}, f is past the range of doubles.`;
    throw new SteklovError("out-of-range", message);
  };
  const dx = (x: number) => {
    const { dx } = at(x);
    checked(x, Math.sign(dx));
    return dx;
  };
  const first = at(x0);
  const longest = (valley.window ? t0 : Math.abs(x0) || Math.min(1, t0)) / 16;
  const step = Math.min(longest, Math.abs((1.1 * first.dx) / first.dxx) || longest);
  const isRidge = first.dx === 0 && first.dxx < 0;
  const x = downhill(dx, isRidge ? x0 - step / 1024 : x0, step, (x) => at(x).dxx);
  return checked(x, at(x).dxx + at(x).dtx);
}
