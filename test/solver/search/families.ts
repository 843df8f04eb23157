// Seeded families of hard problems, and a brute-force oracle that shares nothing with the search.

const LINE = [-Infinity, Infinity];

/** Each takes `u(a, b)`, uniform on [a, b]. `near` lists where the oracle must look closely; `within`, where at all. */
export const FAMILIES = {
  "sums of sines": (u) => ({
    f: Array.from({ length: 4 }, () => `${u(0.2, 3)} sin(${u(0.5, 12)}x + ${u(0, 6)})`).join(" + "),
    bounds: [u(-10, -1), u(1, 10)],
  }),
  "nearly tied wells": (u) => ({ f: `sin(${u(2, 30)}x) + ${u(-1, 1) * 1e-7}x`, bounds: [u(-10, -1), u(1, 10)] }),
  "a Rastrigin function": (u, a = u(-50, 50)) => ({
    f: `${10 ** u(-3, 0)}(x - ${a})^2 - 10cos(${u(3, 9)}(x - ${a}))`,
    bounds: [u(-400, -60), u(60, 400)],
    near: [a],
  }),
  "an Ackley function": (u, a = u(-25, 25)) => ({
    f: `-20exp(-0.2|x - ${a}|) - exp(cos(2pi(x - ${a})))`,
    bounds: [-32, 32],
    near: [a],
  }),
  "a Griewank function": (u, a = u(-500, 500)) => ({
    f: `(x - ${a})^2/4000 - cos(x - ${a})`,
    bounds: [-600, 600],
    near: [a],
  }),
  "a chirp": (u) => ({ f: `sin(${u(100, 1500)}x^2) + ${u(0.01, 1)}(x - ${u(0, 1)})^2`, bounds: [0, 1] }),
  "hundreds of wells in step with a regular grid": (u) => ({
    f: `cos(${2 * Math.round(u(60, 600))}pi x) + ${10 ** u(-3, 0)}sin(${u(2, 9)}x)`,
    bounds: [0, 1],
  }),
  "hundreds of kinks": (u) => ({ f: `|sin(${u(100, 700)}x)| + ${u(0.01, 1)}(x - ${u(0, 1)})^2`, bounds: [0, 1] }),
  "competing kinks": (u, near = [u(-4, 4), u(-4, 4), u(-4, 4)]) => ({
    f: `min(${near.map((a) => `${u(0.5, 20)}|x - ${a}| + ${u(0, 0.1)}`)})`,
    bounds: [-5, 5],
    near,
  }),
  "competing cusps": (u, near = [u(-4, 4), u(-4, 4), u(-4, 4)]) => ({
    f: near.map((a) => `${u(0.5, 2)}|x - ${a}|^${u(0.2, 0.7)}`).join(" + ") + ` + sin(${u(1, 4)}x)`,
    bounds: [-5, 5],
    near,
  }),
  jumps: (u, near = [u(-4, 4), u(-4, 4)]) => ({
    f: `sin(${u(1, 4)}x) + x^2/9 + ` + near.map((a) => `${u(-1, 1)}sign(x - ${a})`).join(" + "),
    bounds: [-5, 5],
    near,
  }),
  "a sawtooth": (u, k = u(1, 20)) => ({
    f: `${k}x - floor(${k}x) + ${u(0.01, 1)}(x - ${u(-4, 4)})^2`,
    bounds: [-5, 5],
  }),
  "a staircase": (u) => ({ f: `floor(${u(1, 9)}(x - ${u(-4, 4)})^2 + 2sin(${u(1, 5)}x))`, bounds: [-5, 5] }),
  "a dent in a plateau": (u, a = u(-4, 4)) => ({
    f: `min(1, |x - ${a}|/${10 ** u(-2, 0)})`,
    bounds: [-5, 5],
    near: [a],
  }),
  "a minimum next to a bound": (u, a = 10 ** u(-9, -1)) => ({
    f: `1 - cos(${u(3, 40)}(x - ${a})) + ${u(0.01, 1)}(x - ${a})^2`,
    bounds: [0, 1],
    near: [a],
  }),
  "a narrow well on a bowl": (u, a = u(-4.9, 4.9)) => ({
    f: `x^2 + sin(${u(0, 3)}x) - ${u(30, 60)}exp(-((x - ${a})/${u(0.025, 0.1)})^2)`,
    bounds: [-5, 5],
    near: [a],
  }),
  "Shekel's wells": (u, near = Array.from({ length: 10 }, () => u(0, 10))) => ({
    f: near.map((a) => `-1/((${10 ** u(0, 2.5)}(x - ${a}))^2 + ${u(0.1, 0.3)})`).join(" "),
    bounds: [0, 10],
    near,
  }),
  "a deep well far out on the line": (u, a = u(-900, 900)) => ({
    f: `0.001x^2 + ${u(0, 1)}sin x - ${a ** 2 / 1000 + u(10, 500)}exp(-((x - ${a})/${u(3.5, 10)})^2)`,
    bounds: LINE,
    within: [-1000, 1000],
    near: [a],
  }),
  "two wells in a flat line": (u, near = [u(-900, 900), u(-900, 900)]) => ({
    f: near.map((a) => `-${u(1, 2)}exp(-((x - ${a})/${u(0.5, 2)})^2)`).join(" "),
    bounds: LINE,
    within: [-1000, 1000],
    near,
  }),
  "two distant wells on the line": (u, near = [u(-900, 0), u(0, 900)]) => ({
    f: near.map((a) => `log(${u(0.5, 2)} + (x - ${a})^2)`).join(" + "),
    bounds: LINE,
    within: [-1000, 1000],
    near,
  }),
  "a wavy bowl far out on the line": (u, a = u(-1, 1) * 10 ** u(2, 6)) => ({
    f: `${10 ** u(-3, 0)}(x - ${a})^2 + ${u(1, 5)}sin(${u(1, 8)}(x - ${a}) + ${u(0, 6)})`,
    bounds: LINE,
    within: [a - 100, a + 100],
  }),
  "walls that overflow": (u, a = u(-300, 300)) => ({
    f: `cosh(${u(0.2, 3)}(x - ${a})) + ${u(1, 9)}sin(${u(1, 20)}x)`,
    bounds: LINE,
    within: [a - 30, a + 30],
  }),
};

/** The least value on a fine grid and around the points `near`, with every dip narrowed to the last digit. */
export function bruteForce(f, [a, b], near = []) {
  const count = 20_000;
  const step = (b - a) / count;
  const at = (x) => f(Math.min(Math.max(x, a), b));
  const values = Array.from({ length: count + 1 }, (_, i) => at(a + i * step));
  const dips = values.flatMap((y, i) => (!(values[i - 1] <= y) && !(values[i + 1] < y) ? [a + i * step] : []));
  let least = Infinity;
  for (let x of [...dips, ...near]) {
    let y = at(x);
    for (let reach = step; reach > 1e-18; reach /= 2) {
      for (const other of [x - reach, x + reach]) if (at(other) < y) [x, y] = [other, at(other)];
    }
    least = Math.min(least, y);
  }
  return least;
}
