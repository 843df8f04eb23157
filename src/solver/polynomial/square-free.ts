import { differentiate, gcd } from "../../arithmetic/exact.js";

/** Mersenne primes. The first is usually enough; a common factor with long coefficients needs a later one. */
const PRIMES = [61n, 521n, 1279n, 2281n, 4423n, 9689n, 19937n].map((exponent) => (1n << exponent) - 1n);

/** Euclid's algorithm modulo a prime. The result is right up to a constant factor. */
function gcdModulo(a: bigint[], b: bigint[], prime: bigint): bigint[] {
  const reduce = (p: bigint[]): bigint[] => {
    const residues = p.map((c) => c % prime);
    const first = residues.findIndex((c) => c !== 0n);
    return first < 0 ? [] : residues.slice(first);
  };
  for ([a, b] = [reduce(a), reduce(b)]; b.length > 0; [a, b] = [b, a]) {
    while (a.length >= b.length) a = reduce(a.map((c, k, [lead]) => c * b[0] - lead * (b[k] ?? 0n)));
  }
  return a;
}

function inverseModulo(a: bigint, prime: bigint): bigint {
  let [r0, r1, s0, s1] = [prime, a, 0n, 1n];
  while (r1 !== 0n) [r0, r1, s0, s1] = [r1, r0 % r1, s1, s0 - (r0 / r1) * s1];
  return s0 * r0;
}

/** p / divisor, or undefined where that leaves a remainder. */
function divideExactly(p: bigint[], divisor: bigint[]): bigint[] | undefined {
  const rest = [...p];
  const quotient: bigint[] = [];
  for (let k = 0; k + divisor.length <= p.length; k++) {
    if (rest[k] % divisor[0] !== 0n) return undefined;
    quotient.push(rest[k] / divisor[0]);
    for (let j = 0; j < divisor.length; j++) rest[k + j] -= quotient[k] * divisor[j];
  }
  return rest.every((c) => c === 0n) ? quotient : undefined;
}

function primitivePart(p: bigint[]): bigint[] {
  const content = p.reduce(gcd, 0n);
  return p.map((c) => c / content);
}

/**
 * A polynomial with the same roots as p, each simple: p / gcd(p, p′). The divisor is guessed modulo a prime and proved
 * by division. If no prime is large enough, p itself is returned, which is slower to work with but as correct.
 */
export function squareFree(given: bigint[]): bigint[] {
  const p = primitivePart(given);
  const slope = differentiate(p);
  for (const prime of PRIMES) {
    const common = gcdModulo(p, slope, prime);
    if (common.length === 1) break;
    const factor = (p[0] * inverseModulo(common[0], prime)) % prime;
    const half = prime / 2n;
    const residues = common.map((c) => ((((c * factor) % prime) + prime + half) % prime) - half);
    if (residues[0] === 0n) continue;
    const divisor = primitivePart(residues);
    const quotient = divideExactly(slope, divisor) && divideExactly(p, divisor);
    if (quotient) return quotient;
  }
  return p;
}
