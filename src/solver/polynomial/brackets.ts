import { bitLength, taylorShift } from "../../arithmetic/exact.js";
import { type Dyadic, evaluate, sign } from "../../arithmetic/dyadic.js";

/** Holds exactly one root. The next step tries to gain `bits` binary digits. */
type Simple = Dyadic & { kind: "simple"; bits: number };

/** `image` is p after the map that takes (0, ∞) to the interval. By Descartes' rule its sign changes bound the roots. */
type Cluster = Dyadic & { kind: "cluster"; image: bigint[]; bits: number };

/** The point m·2^e, or the open interval from it to (m + 1)·2^e, which may hold roots of a polynomial p. */
export type Bracket = (Dyadic & { kind: "point" }) | Simple | Cluster;

const doubled = (bits: number): number => Math.min(2 * bits, 256);

const reversed = (p: bigint[]): bigint[] => [...p].reverse();

/** A positive multiple of p(2^e·x). */
function stretch(p: bigint[], e: number): bigint[] {
  return p.map((c, k) => c << BigInt(e > 0 ? e * (p.length - 1 - k) : -e * k));
}

const imageOn = (p: bigint[], m: bigint, e: number): bigint[] =>
  reversed(taylorShift(reversed(taylorShift(stretch(p, e), m))));

function countSignChanges(image: bigint[]): number {
  const signs = image.map(sign).filter((s) => s !== 0);
  return signs.filter((s, k) => k > 0 && s !== signs[k - 1]).length;
}

/** The interval as a bracket, if it may hold a root. */
function classify(m: bigint, e: number, image: bigint[], bits = 0): Bracket[] {
  const changes = countSignChanges(image);
  if (changes === 0) return [];
  const endsAtRoot = image[0] === 0n || image.at(-1) === 0n;
  return [changes === 1 && !endsAtRoot ? { kind: "simple", m, e, bits: 2 } : { kind: "cluster", m, e, image, bits }];
}

/** The same, with the interval's left end if that is a root. */
function classifyFromStart(m: bigint, e: number, image: bigint[]): Bracket[] {
  const start: Bracket[] = image.at(-1) === 0n ? [{ kind: "point", m, e }] : [];
  return [...start, ...classify(m, e, image)];
}

/** Brackets for all the non-zero roots of p, by octaves, so that roots of very different sizes cost no more. */
export function bracketRoots(p: bigint[]): Bracket[] {
  const terms = p.flatMap((c, k) => (c === 0n ? [] : [{ power: p.length - 1 - k, bits: bitLength(c) }]));
  /** The term that outweighs all the others together at |x| = 2^e, or −1. */
  const dominant = (e: number): number => {
    const logs = terms.map(({ power, bits }) => bits + power * e);
    const largest = Math.max(...logs);
    // A term may be only half of 2^log, so the others must sum to less than half of that.
    return logs.reduce((sum, log) => sum + 2 ** (log - largest), 0) < 1.49 ? logs.indexOf(largest) : -1;
  };
  let e = 0;
  while (dominant(e) !== terms.length - 1) e--;
  const brackets: Bracket[] = [];
  for (; dominant(e) !== 0; e++) {
    if (dominant(e) >= 0 && dominant(e) === dominant(e + 1)) continue;
    for (const m of [-2n, 1n]) brackets.push(...classifyFromStart(m, e, imageOn(p, m, e)));
  }
  return brackets;
}

/**
 * Halves a cluster. Where its roots keep together, Newton's method for a multiple root first picks one of 2^bits parts.
 * A part that has all the sign changes leaves none for the others.
 */
function narrowCluster(p: bigint[], { m, e, image, bits }: Cluster): Bracket[] {
  const changes = countSignChanges(image);
  const [value, parts] = [image.at(-1)!, 1n << BigInt(bits)];
  const descent = BigInt(p.length - 1) * value - image.at(-2)!;
  const part = bits > 2 && descent !== 0n ? (BigInt(changes) * parts * value) / descent : -1n;
  if (part >= 0n && part < parts) {
    const guess = imageOn(p, m * parts + part, e - bits);
    if (countSignChanges(guess) === changes) return classify(m * parts + part, e - bits, guess, doubled(bits));
  }
  const left = classify(2n * m, e - 1, reversed(stretch(taylorShift(reversed(image)), 1)));
  const halves = [...left, ...classifyFromStart(2n * m + 1n, e - 1, stretch(taylorShift(image), 1))];
  if (halves.length === 1 && halves[0].kind === "cluster") halves[0].bits = bits > 2 ? bits >> 1 : bits + 1;
  return halves;
}

/** Abbott's quadratic refinement: the secant picks one of 2^bits parts, and a hit doubles the bits of the next step. */
function narrowSimple(p: bigint[], bracket: Simple): Bracket[] {
  const { m, e } = bracket;
  const [atStart, atEnd] = [m, m + 1n].map((end) => evaluate(p, { m: end, e }).m);
  for (let { bits } = bracket; ; bits >>= 1) {
    const parts = 1n << BigInt(bits);
    const secant = ((2n * parts * atStart) / (atStart - atEnd) + 1n) / 2n;
    const guess = { m: m * parts + (secant === 0n ? 1n : secant === parts ? parts - 1n : secant), e: e - bits };
    const atGuess = sign(evaluate(p, guess).m);
    if (atGuess === 0) return [{ kind: "point", ...guess }];
    const rootIsRight = atGuess === sign(atStart);
    const neighbour = { ...guess, m: guess.m + (rootIsRight ? 1n : -1n) };
    const atNeighbour = sign(evaluate(p, neighbour).m);
    if (atNeighbour === 0) return [{ kind: "point", ...neighbour }];
    // With two parts this always holds, which ends the loop.
    if (atNeighbour !== atGuess) {
      return [{ kind: "simple", ...(rootIsRight ? guess : neighbour), bits: doubled(bits) }];
    }
  }
}

/** Smaller brackets that hold the same roots of p. */
export function narrow(p: bigint[], bracket: Bracket): Bracket[] {
  if (bracket.kind === "point") return [bracket];
  return bracket.kind === "cluster" ? narrowCluster(p, bracket) : narrowSimple(p, bracket);
}
