// Compares the candidates: in doubles if one stands out, and otherwise to 200 bits and more.
import { accuracy, type Arithmetic, meets, TIE_BITS } from "../../arithmetic/interval/arithmetic.js";
import { DOUBLES } from "../../arithmetic/interval/doubles.js";
import { hull, type Interval } from "../../arithmetic/interval/interval.js";
import type { Candidate, Standings } from "./candidates.js";
import { TooCoarse } from "./effort.js";
import { closeIn } from "./newton.js";
import type { Problem } from "./problem.js";

/** An interval of this accuracy is narrower than 5e-13 of its numbers. */
export const RESULT_BITS = 43;

/** So many ties may be worth a second proof with more bits. More would cost too much, and 200 bits decide. */
const MOST_DOUBTED = 8;

export const isKnownTo = <I>(A: Arithmetic<I>, a: I, bits: number): boolean => accuracy(A, a) >= bits || A.isZero(a);

/** Whether doubles have found one place and its value. A minimiser on the edge of a box may be found twice. */
function isSettledInDoubles(candidates: Candidate[]): boolean {
  if (!candidates.every(({ evaluator, kind }) => evaluator.A === DOUBLES && kind !== "plateau")) return false;
  const all = candidates as Candidate<Interval>[];
  return (
    all.every(({ x }) => meets(DOUBLES, x, all[0].x)) &&
    isKnownTo(DOUBLES, all.map(({ x }) => x).reduce(hull), RESULT_BITS) &&
    isKnownTo(DOUBLES, all.map(({ value }) => value).reduce(hull), RESULT_BITS)
  );
}

/** The candidate in BigInt, with its value to `bits` bits if rounding allows. A well may turn out to be empty. */
function refine<I>(
  problem: Problem,
  standings: Standings,
  candidate: Candidate<I>,
  bits: number,
): Candidate | undefined {
  const { big, precise: evaluator } = problem;
  const { A } = candidate.evaluator;
  const x = A.toBig(candidate.x);
  if (candidate.kind === "well") {
    const bracket = { evaluator, x, value: A.toBig(candidate.value), bend: A.toBig(candidate.bend) };
    const well = closeIn(bracket, (narrowed, tried, height) => {
      standings.note(evaluator, height, tried);
      const isAccurate = accuracy(big, narrowed.value) >= bits && accuracy(big, narrowed.x) >= 64;
      return isAccurate || standings.rulesOut(evaluator, narrowed.value);
    });
    return well && { kind: "well", ...well };
  }
  if (A.bits > 53) return candidate;
  const at = big.middle(x);
  const [value] = evaluator.enclose(at, 1)!.jet;
  standings.note(evaluator, value, at);
  return { kind: candidate.kind === "plateau" ? "plateau" : "point", evaluator, x, value };
}

/** The candidates that tie for the minimum, all in one arithmetic, and each known as closely as is promised. */
export function settle(problem: Problem, standings: Standings): Candidate[] {
  const rivals = standings.survivors();
  if (rivals.length === 0 || isSettledInDoubles(rivals)) return rivals;

  const { big } = problem;
  const bits = rivals.length === 1 ? 64 : big.bits - 100;
  const refined = rivals.flatMap((rival) => refine(problem, standings, rival, bits) ?? []) as Candidate<never>[];
  const winners = refined.filter(({ evaluator, value }) => !standings.rulesOut(evaluator, value));
  for (const { kind, x, value } of winners) {
    const isPlaced = kind === "plateau" || kind === "limit" || isKnownTo(big, x, RESULT_BITS);
    if (!isPlaced || !isKnownTo(big, value, winners.length > 1 ? TIE_BITS + 4 : RESULT_BITS)) throw new TooCoarse();
    const restsOnZero = big.sign(value) === 0 || (big.sign(x) === 0 && big.size(x) > -Infinity);
    const restsOnTie = winners.length > 1 && winners.length <= MOST_DOUBTED;
    if ((restsOnZero || restsOnTie) && (kind === "point" || kind === "well")) problem.evaluateCarefully(x);
  }
  return winners;
}
