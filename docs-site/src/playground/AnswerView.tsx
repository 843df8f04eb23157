import type { ReactNode } from "react";
import styles from "./playground.module.css";
import type { Answer } from "./types";
import { capitalized, WORDS } from "./words";

/** A longer list of minimisers is folded. */
const MOST_LISTED = 6;

/** The certificate holds to 12 digits. A search places a smooth minimum to about half of a double's. */
function digits(value: number, count: number): string {
  return String(Number(value.toPrecision(count))).replaceAll("-", "−");
}

/** With more digits where it takes more to tell the minimisers apart. */
function listOf({ minimizers, certified }: Answer): string[] {
  const short = minimizers.map((x) => digits(x, certified ? 12 : 9));
  return new Set(short).size === short.length ? short : minimizers.map((x) => digits(x, 17));
}

const inFull = (value: number): string => String(value).replaceAll("-", "−");

function meaningOf({ goal, certified, outcome, evaluations, reason }: Answer): string {
  const { point, best, better } = WORDS[goal];
  if (certified) return `This is a proof: no point is ${better}, and every ${point} is listed.`;
  if (reason) return reason;
  const count = evaluations.toLocaleString("en");
  if (outcome === "evaluation-limit") return `After ${count} evaluations, this is only the ${best} point seen.`;
  return `This is the best of a search with ${count} evaluations. A narrow or far-off well can escape it.`;
}

function Enclosure({ goal, enclosure: [low, high] }: Required<Pick<Answer, "goal" | "enclosure">>): ReactNode {
  if (low === high)
    return (
      <p className={styles.note}>
        The {goal} is exactly {inFull(low)}.
      </p>
    );
  return (
    <p className={styles.note}>
      The {goal} lies between {inFull(low)} and {inFull(high)}.
    </p>
  );
}

export default function AnswerView({ answer }: { answer: Answer }): ReactNode {
  const { goal, fx, variable, certified, outcome, enclosure, note } = answer;
  const { point, best } = WORDS[goal];
  const places = listOf(answer);
  return (
    <>
      <dl className={styles.numbers}>
        <div>
          <dt>{outcome === "evaluation-limit" ? `${capitalized(best)} value seen` : `Global ${goal}`}</dt>
          <dd>{digits(fx, 12)}</dd>
        </div>
        <div>
          <dt>{places.length > 1 ? `${places.length} ${point}s` : capitalized(point)}</dt>
          <dd>
            {outcome === "constant" ? `every ${variable}` : `${variable} = ${places.slice(0, MOST_LISTED).join(", ")}`}
            {places.length > MOST_LISTED && (
              <details>
                <summary>and {places.length - MOST_LISTED} more</summary>
                {places.slice(MOST_LISTED).join(", ")}
              </details>
            )}
          </dd>
        </div>
      </dl>
      <p className={styles.note}>
        <strong className={styles.badge} data-certified={certified}>
          {certified ? "Certified" : "Not certified"}
        </strong>{" "}
        {meaningOf(answer)}
      </p>
      {enclosure && <Enclosure goal={goal} enclosure={enclosure} />}
      {note && <p className={styles.note}>{note}</p>}
    </>
  );
}
