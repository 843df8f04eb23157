// Where f″ keeps one sign, f′ has at most one zero, and Newton's method can close in on it without ever losing it.
import { accuracy, type Arithmetic, divide, meets } from "../../arithmetic/interval/arithmetic.js";
import { TooCoarse } from "./effort.js";
import type { Evaluator } from "./evaluator.js";
import { cutPoint } from "./pieces.js";
import { taylorForm } from "./taylor.js";

/**
 * By the mean value theorem, a zero z of f′ in the box has
 * z = centre − f′(centre)/f″(ξ) for some ξ in the box. `slope` holds f′(centre), and
 * `curvature` holds every such f″(ξ), so the result holds z.
 */
export function newtonStep<I>(A: Arithmetic<I>, centre: I, slope: I, curvature: I): I {
  return A.subtract(centre, divide(A, slope, curvature));
}

/** An interval that holds the one zero of f′ in a box, if there is one. */
export interface Bracket<I = unknown> {
  evaluator: Evaluator<I>;
  x: I;
  /** Holds f over x. */
  value: I;
  /** Holds f″/2 over x, and not zero. */
  bend: I;
}

const MOST_STEPS = 120;

/** A number of few bits in x. It is often the zero itself, and then one step finds it exactly. */
function roundNumberIn<I>(A: Arithmetic<I>, x: I): I | undefined {
  if (A.sign(x) === 0) return A.zero;
  if (accuracy(A, x) < 32) return undefined;
  const short = A.from(Math.fround(A.toDoubles(x).lo));
  return meets(A, short, x) ? short : undefined;
}

/** The middle of x, or if x spans many orders of magnitude, the middle of those. */
function halfway<I>(A: Arithmetic<I>, x: I): I {
  return (accuracy(A, x) < 2 ? cutPoint(A, x) : undefined) ?? A.middle(x);
}

/**
 * Narrows a bracket until rounding stops it or `isEnough`, and gives nothing if it holds no zero. `isEnough` is also
 * shown each point that was tried, with the value there.
 */
export function closeIn<I>(
  bracket: Bracket<I>,
  isEnough: (narrowed: Bracket<I>, tried: I, valueThere: I) => boolean,
): Bracket<I> | undefined {
  const { evaluator } = bracket;
  const { A } = evaluator;
  const twice = (a: I) => A.add(a, a);
  let { x, bend } = bracket;
  let centre = A.middle(x);
  let [triedRound, wasLost] = [false, false];
  for (let count = 1; ; count++) {
    const at = evaluator.enclose(centre, 2);
    if (!at || at.snag) {
      // Rounding blurs the centre. Doubles leave the bracket for BigInt to narrow.
      if (A.bits > 53) throw new TooCoarse();
      return { ...bracket, x, bend };
    }
    const [height, slope = A.zero, bendThere = A.zero] = at.jet;
    const target = newtonStep(A, centre, slope, twice(bend));
    const narrowed = A.intersect(x, target);
    if (!narrowed) return undefined;
    x = narrowed;
    const result = { evaluator, x, value: taylorForm(A, [height, slope, bend], A.subtract(x, centre)), bend };
    const isLost = A.sign(slope) === 0;
    const isTight = accuracy(A, target) >= A.bits - 6;
    if (isEnough(result, centre, height) || isTight || (isLost && wasLost) || count === MOST_STEPS) return result;
    wasLost = isLost;

    const round: I | undefined = triedRound ? undefined : roundNumberIn(A, x);
    triedRound ||= round !== undefined;
    const guess = A.sign(bendThere) === 0 ? undefined : newtonStep(A, centre, slope, twice(bendThere));
    // Far from the zero, plain Newton steps can leave the bracket or crawl. Its middle always halves it.
    const trusted = guess && A.size(guess) < Infinity && (count < 6 || count % 2 === 0) && A.middle(guess);
    const isInside = trusted && meets(A, trusted, x);
    const afresh = !isInside || isLost ? evaluator.enclose(x, 2) : undefined;
    if (afresh && !afresh.snag) bend = A.intersect(bend, afresh.jet[2] ?? bend) ?? bend;
    centre = round ?? (isInside ? trusted : halfway(A, x));
  }
}
