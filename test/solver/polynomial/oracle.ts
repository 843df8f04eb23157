// An independent route to the global minimisers of a polynomial: Sturm sequences and plain bisection on a grid of
// 2^-BITS, in integers. It shares no code with the solver. It is slow, and needs wells larger than about 2^-200.
const BITS = 400n;

const toGrid = (x, bits = BITS) => {
  const view = new DataView(new ArrayBuffer(8));
  view.setFloat64(0, Math.abs(x));
  const raw = view.getBigUint64(0);
  const exponent = raw >> 52n;
  const mantissa = (raw & ((1n << 52n) - 1n)) + (exponent ? 1n << 52n : 0n);
  return (x < 0 ? -1n : 1n) * (mantissa << ((exponent || 1n) - 1075n + bits));
};
const fromGrid = (n, bits) => Number(`${(n * 10n ** 400n) >> bits}e-400`);
const size = (n) => (n < 0n ? -n : n);
const derive = (p) => p.slice(0, -1).map((c, k) => c * BigInt(p.length - 1 - k));
const at = (p, x) => p.reduce((sum, c, k) => sum * x + (c << (BITS * BigInt(k))), 0n);

function withoutContent(p) {
  let content = 0n;
  for (let c of p) while (c) [content, c] = [c, content % c];
  return p.map((c) => c / size(content));
}

function sturmChain(p) {
  const chain = [withoutContent(p)];
  for (let next = derive(p); next.length > 0;) {
    let rest = chain.at(-1);
    const divisor = withoutContent(next);
    chain.push(divisor);
    while (rest.length >= divisor.length) {
      const lead = divisor[0] < 0n ? -rest[0] : rest[0];
      rest = rest.map((c, k) => c * size(divisor[0]) - lead * (divisor[k] ?? 0n)).slice(1);
    }
    while (rest[0] === 0n) rest.shift();
    next = rest.map((c) => -c);
  }
  return chain;
}

/** Grid points next to every real root at which p goes from negative to positive. */
function risingRoots(p) {
  const chain = sturmChain(p);
  // Odd multiples of the finest step are never roots here, so the counts hold at multiple roots too.
  const changes = (x) => {
    const signs = chain.map((q) => at(q, x)).filter((value) => value !== 0n);
    return signs.filter((value, k) => k > 0 && value < 0n !== signs[k - 1] < 0n).length;
  };
  const search = (a, b, atA, atB) => {
    if (atA === atB) return [];
    if (atA - atB > 1 && b - a > 2n) {
      const middle = ((a + b) / 2n) | 1n;
      const atMiddle = changes(middle);
      return [...search(a, middle, atA, atMiddle), ...search(middle, b, atMiddle, atB)];
    }
    if (!(at(p, a) < 0n && at(p, b) > 0n)) return [];
    while (b - a > 1n) {
      const middle = (a + b) / 2n;
      if (at(p, middle) < 0n) a = middle;
      else b = middle;
    }
    return [b];
  };
  const far = (1n << (BITS + 130n)) + 1n;
  return search(-far, far, changes(-far), changes(far));
}

export function oracle(coefficients, [min, max] = [-Infinity, Infinity]) {
  const p = coefficients.map((c) => toGrid(c, 1074n));
  const ends = [min, max].filter(Number.isFinite).map((end) => toGrid(end));
  const isInside = (x) => (min === -Infinity || x > toGrid(min)) && (max === Infinity || x < toGrid(max));
  const points = [...ends, ...risingRoots(withoutContent(derive(p))).filter(isInside)];
  const withoutConstant = [...p.slice(0, -1), 0n];
  const values = points.map((x) => at(withoutConstant, x));
  const least = values.reduce((a, b) => (a < b ? a : b));
  const winners = points.filter((x, k) => (values[k] - least) << 300n <= at(withoutConstant.map(size), size(x)));
  return {
    minimizers: [...new Set(winners.map((x) => fromGrid(x, BITS)))].sort((a, b) => a - b),
    fx: fromGrid(at(p, winners[0]), 1074n + BITS * BigInt(p.length - 1)),
  };
}
