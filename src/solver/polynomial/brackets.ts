import { type Dyadic, sign, subtract } from "../../arithmetic/dyadic.js";
import { bitLength } from "../../arithmetic/exact.js";
import { leadingValue } from "../../arithmetic/truncated.js";
import { countSignChanges, type Image, imageOn, imagesOnHalves, MAX_STEP_BITS } from "./descartes.js";

/** Holds exactly one root. The next step tries to gain `bits` binary digits. */
type Simple = Dyadic & { kind: "simple"; bits: number };

/** May hold several roots, or none. */
type Cluster = Dyadic & { kind: "cluster"; image: Image; bits: number };

/** The point m·2^e, or the open interval from it to (m + 1)·2^e, which may hold roots of a polynomial p. */
export type Bracket = (Dyadic & { kind: "point" }) | Simple | Cluster;

const doubled = (bits: number): number => Math.min(2 * bits, MAX_STEP_BITS);

/** The interval as a bracket, if it may hold a root. */
function classify(m: bigint, e: number, image: Image, bits = 0): Bracket[] {
  const changes = countSignChanges(image);
  if (changes === 0) return [];
  const endsAtRoot = image.coefficients[0] === 0n || image.coefficients.at(-1) === 0n;
  return [changes === 1 && !endsAtRoot ? { kind: "simple", m, e, bits: 2 } : { kind: "cluster", m, e, image, bits }];
}

/** The same, with the interval's left end if that is a root. */
function classifyFromStart(m: bigint, e: number, image: Image): Bracket[] {
  const start: Bracket[] = image.coefficients.at(-1) === 0n ? [{ kind: "point", m, e }] : [];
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
  const [value, parts] = [image.coefficients.at(-1)!, 1n << BigInt(bits)];
  const descent = BigInt(p.length - 1) * value - image.coefficients.at(-2)!;
  const part = bits > 2 && descent !== 0n ? (BigInt(changes) * parts * value) / descent : -1n;
  if (part >= 0n && part < parts) {
    const guess = imageOn(p, m * parts + part, e - bits);
    if (countSignChanges(guess) === changes) return classify(m * parts + part, e - bits, guess, doubled(bits));
  }
  const [left, right] = imagesOnHalves(p, m, e, image);
  const halves = [...classify(2n * m, e - 1, left), ...classifyFromStart(2n * m + 1n, e - 1, right)];
  if (halves.length === 1 && halves[0].kind === "cluster") halves[0].bits = bits > 2 ? bits >> 1 : bits + 1;
  return halves;
}

/** Abbott's quadratic refinement: the secant picks one of 2^bits parts, and a hit doubles the bits of the next step. */
function narrowSimple(p: bigint[], bracket: Simple): Bracket[] {
  const { m, e } = bracket;
  const [atStart, atEnd] = [m, m + 1n].map((end) => leadingValue(p, { m: end, e }, bracket.bits + 8));
  const fall = subtract(atStart, atEnd);
  const height = atStart.m << BigInt(atStart.e - fall.e);
  for (let { bits } = bracket; ; bits >>= 1) {
    const parts = 1n << BigInt(bits);
    let secant = ((2n * parts * height) / fall.m + 1n) / 2n;
    if (secant === 0n) secant++;
    if (secant === parts) secant--;
    const guess = { m: m * parts + secant, e: e - bits };
    const atGuess = sign(leadingValue(p, guess, 0).m);
    if (atGuess === 0) return [{ kind: "point", ...guess }];
    const rootIsRight = atGuess === sign(height);
    const neighbour = { ...guess, m: guess.m + (rootIsRight ? 1n : -1n) };
    const atNeighbour = sign(leadingValue(p, neighbour, 0).m);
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
