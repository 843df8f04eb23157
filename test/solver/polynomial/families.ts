// Seeded generators for each kind of hard polynomial. `random` gives numbers in [0, 1).
const between = (random, a, b) => a + (b - a) * random();
const whole = (random, a, b) => Math.floor(between(random, a, b + 1));
const several = (count, make) => Array.from({ length: count }, make);

export const multiply = (p, q) =>
  several(p.length + q.length - 1, (_, k) => p.reduce((sum, c, j) => sum + c * (q[k - j] ?? 0), 0));

export function withCriticalPoints(points) {
  const n = points.length + 1;
  const slope = points.reduce((p, point) => multiply(p, [1, -point]), [n]);
  return [...slope.map((c, k) => c / (n - k)), 0];
}

/** The Chebyshev polynomial cos(n·acos x), exactly. */
export function exactChebyshev(degree) {
  let [previous, current] = [[1n], [1n, 0n]];
  for (let n = 1; n < degree; n++) {
    [previous, current] = [current, [...current, 0n].map((c, k) => 2n * c - (previous[k - 2] ?? 0n))];
  }
  return { numerators: current, denominator: 1n };
}

export const chebyshev = (degree) => exactChebyshev(degree).numerators.map(Number);

const wells = (random, mostWells, place = () => between(random, -5, 5)) =>
  withCriticalPoints(several(2 * whole(random, 2, mostWells) - 1, place));
export const randomCoefficients = (random, degree) => several(degree + 1, () => between(random, -2, 2));
const positiveLead = ([lead, ...rest]) => [Math.abs(lead), ...rest];

export const families = {
  "many wells": (random) => ({ f: wells(random, 7) }),
  "random coefficients": (random) => ({ f: positiveLead(randomCoefficients(random, 2 * whole(random, 1, 8))) }),
  "exact ties": (random) => ({ f: chebyshev(2 * whole(random, 2, 8)) }),
  "near ties": (random) => {
    const f = chebyshev(2 * whole(random, 2, 7));
    f[f.length - 2] = (random() < 0.5 ? -1 : 1) * 10 ** -between(random, 5, 45);
    return { f };
  },
  "nearly flat minima": (random) => {
    const root = between(random, -3, 3);
    return { f: several(2 * whole(random, 2, 6), () => [1, -root]).reduce(multiply) };
  },
  "wells far from the origin": (random) => {
    const shift = (random() - 0.5) * 10 ** between(random, 1, 6);
    return { f: wells(random, 4, () => shift + between(random, -2, 2)) };
  },
  "tiny or huge x": (random) => {
    const unit = 10 ** between(random, -30, 30);
    return { f: wells(random, 4, () => unit * between(random, -5, 5)) };
  },
  "tiny or huge f": (random) => {
    const unit = 10 ** between(random, -290, 290);
    return { f: wells(random, 5).map((c) => c * unit) };
  },
  "a large constant term": (random) => ({ f: [...wells(random, 5).slice(0, -1), 10 ** between(random, 20, 200)] }),
  "a minimum that nearly cancels": (random) => {
    const root = several(whole(random, 1, 4), () => [1, between(random, -3, 3)]).reduce(multiply);
    return { f: multiply(root, root) };
  },
  "wells of many sizes": (random) => ({
    f: wells(random, 5, () => (random() - 0.5) * 10 ** between(random, -8, 8)),
  }),
  "any degree on an interval": (random) => ({
    f: randomCoefficients(random, whole(random, 1, 14)),
    bounds: several(2, () => between(random, -3, 3)).sort((a, b) => a - b),
  }),
  "small integers on an interval with whole ends": (random) => ({
    f: [whole(random, 1, 2) * (random() < 0.5 ? -1 : 1), ...several(whole(random, 1, 6), () => whole(random, -3, 3))],
    bounds: several(2, () => whole(random, -2, 2)).sort((a, b) => a - b),
  }),
  "a half-line": (random) => ({
    f: wells(random, 5),
    bounds: random() < 0.5 ? [between(random, -6, 6), Infinity] : [-Infinity, between(random, -6, 6)],
  }),
};
