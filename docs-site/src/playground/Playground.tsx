import Link from "@docusaurus/Link";
import { useLocation } from "@docusaurus/router";
import { type ReactNode, useEffect, useState } from "react";
import AnswerView from "./AnswerView";
import { fromHash, toHash } from "./link";
import Methods from "./Methods";
import styles from "./playground.module.css";
import { PAPER_PRESETS } from "./presets";
import ProblemForm from "./ProblemForm";
import SinkingWindow from "./SinkingWindow";
import type { Problem } from "./types";
import { useSolution } from "./useSolution";
import { WORDS } from "./words";

const FIRST_PROBLEM = PAPER_PRESETS[0].problem;

function CopyLink({ problem }: { problem: Problem }): ReactNode {
  const [result, setResult] = useState<{ problem: Problem; text: string }>();
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(new URL(toHash(problem), location.href).href);
      setResult({ problem, text: "Copied." });
    } catch {
      setResult({ problem, text: "Copy it from the address bar." });
    }
  }
  return (
    <p className={styles.share}>
      <button type="button" onClick={copy}>
        Copy link
      </button>{" "}
      <span role="status">{result?.problem === problem && result.text}</span>
    </p>
  );
}

/** Solves whatever the reader types. For the home page, `compact` leaves out the goal, the bounds and the methods. */
export default function Playground({ compact = false }: { compact?: boolean }): ReactNode {
  // There is no problem until the browser has read the link.
  const [entry, setEntry] = useState<{ problem?: Problem; how?: "typed" | "chosen" | "unknown-link" }>({});
  const route = useLocation();
  useEffect(() => {
    const linked = compact ? undefined : fromHash(location.hash);
    if (linked === "other-version") setEntry({ problem: FIRST_PROBLEM, how: "unknown-link" });
    // A jump to an anchor, such as the skip link's, keeps what was typed.
    else setEntry((old) => (linked ? { problem: linked } : { ...old, problem: old.problem ?? FIRST_PROBLEM }));
  }, [compact, route]);

  const problem = entry.problem ?? FIRST_PROBLEM;
  const { problem: solved, solution, isComplete } = useSolution(entry.problem, entry.how === "typed");
  const { refusal, reading, typesetHtml, answer, scene } = solution;
  const goal = solved?.goal ?? "minimum";
  const isCurrent = solved === problem;

  useEffect(() => {
    const isReaders = entry.how === "typed" || entry.how === "chosen";
    // Past the router, which would scroll to the top. Waiting for the solver spares the history a change for each key.
    if (!compact && isReaders && isCurrent) history.replaceState(history.state, "", toHash(problem));
  }, [compact, entry.how, isCurrent, problem]);

  return (
    <div className={styles.playground} data-compact={compact || undefined}>
      <noscript>
        The playground computes in your browser, and needs JavaScript. The course reads well without it.
      </noscript>
      <div className={styles.scripted}>
        {entry.how === "unknown-link" && (
          <p className={styles.fault} role="alert">
            This link comes from another version of the playground, and cannot be read here.
          </p>
        )}
        <ProblemForm
          problem={problem}
          fault={solved && refusal?.field ? { ...refusal, text: solved[refusal.field] } : undefined}
          compact={compact}
          disabled={!entry.problem}
          onType={(problem) => setEntry({ problem, how: "typed" })}
          onChoose={(problem) => setEntry({ problem, how: "chosen" })}
        />
        <div className={styles.results} aria-busy={!isCurrent || !isComplete} data-outdated={!isCurrent || undefined}>
          <div className={styles.summary}>
            {typesetHtml && (
              <div
                className={styles.typeset}
                role="group"
                aria-label="The formula as it was read"
                tabIndex={0}
                dangerouslySetInnerHTML={{ __html: typesetHtml }}
              />
            )}
            {reading && !(compact && typesetHtml) && (
              <p className={styles.reading} role="group" aria-label="The reading in plain text" tabIndex={0}>
                Read as <code>{reading}</code>
              </p>
            )}
            <div role="status" aria-label="Answer">
              {answer && <AnswerView answer={answer} />}
              {refusal && !refusal.field && <p className={styles.refusal}>{refusal.message}</p>}
              {!answer && !refusal && <p className={styles.note}>Working…</p>}
            </div>
            {refusal?.field && <p className={styles.note}>The answer shows here once the fault above is mended.</p>}
            {!compact && answer && <CopyLink problem={problem} />}
          </div>
          {scene ? <SinkingWindow scene={scene} /> : <div className={styles.blank} />}
          {!compact && (
            <div className={styles.comparison}>
              <h2>Three ways down</h2>
              <p className={styles.note}>
                {goal === "maximum" && "A maximum of f is a minimum of −f, so the methods run on −f. "}
                Each method smooths the function until one valley is left, then follows that valley as t falls to 0. The
                dashed line marks the global {WORDS[goal].point}, and rings mark folds.
              </p>
              <Methods solution={solution} isComplete={isComplete} />
            </div>
          )}
        </div>
        {compact && (
          <Link className={styles.more} to={`/playground${toHash(problem)}`} data-noBrokenLinkCheck>
            Add bounds, maximise and compare methods in the playground →
          </Link>
        )}
      </div>
    </div>
  );
}
