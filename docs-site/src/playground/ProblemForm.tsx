import { type InputHTMLAttributes, type ReactNode, useId } from "react";
import { toHash } from "./link";
import styles from "./playground.module.css";
import { FURTHER_PRESETS, PAPER_PRESETS, type Preset } from "./presets";
import type { Box, Goal, Problem, Refusal } from "./types";
import { WORDS } from "./words";

/** How many characters show on each side of a fault. */
const CONTEXT = 16;

/** The text around a fault, with the character at its column marked. */
function Excerpt({ text, column }: { text: string; column: number }): ReactNode {
  const characters = [...text];
  const [start, at, end] = [Math.max(0, column - 1 - CONTEXT), column - 1, column + CONTEXT];
  return (
    <code aria-hidden>
      {start > 0 && "…"}
      {characters.slice(start, at).join("")}
      <mark>{characters[at] ?? " "}</mark>
      {characters.slice(at + 1, end).join("")}
      {end < characters.length && "…"}
    </code>
  );
}

interface Props {
  problem: Problem;
  /** A fault in one of the boxes, with the text that it was found in. */
  fault?: Refusal & { text: string };
  compact: boolean;
  disabled: boolean;
  onType(problem: Problem): void;
  onChoose(problem: Problem): void;
}

export default function ProblemForm({ problem, fault, compact, disabled, onType, onChoose }: Props): ReactNode {
  const faultId = useId();
  const box = (field: Box): InputHTMLAttributes<HTMLInputElement> => ({
    type: "text",
    value: problem[field],
    onChange: (event) => onType({ ...problem, [field]: event.target.value }),
    onPaste: (event) => {
      // A box turns line breaks into spaces, and the parser would not see that exponents had a line of their own.
      const pasted = event.clipboardData.getData("text/plain");
      if (!/\S\s*[\r\n]\s*\S/.test(pasted)) return;
      event.preventDefault();
      const input = event.currentTarget;
      input.setRangeText(pasted.replace(/\r\n?|\n/g, "\u2028"), input.selectionStart!, input.selectionEnd!, "end");
      onType({ ...problem, [field]: input.value });
    },
    "aria-invalid": fault?.field === field,
    "aria-describedby": fault?.field === field ? faultId : undefined,
    autoCapitalize: "off",
    autoComplete: "off",
    autoCorrect: "off",
    spellCheck: false,
  });
  const { goal = "minimum" } = problem;
  const isChosen = (preset: Preset): boolean => toHash(preset.problem) === toHash(problem);
  const presets = (label: string, list: Preset[]): ReactNode => (
    <div className={styles.presets} role="group" aria-label={label}>
      <span>{label}</span>
      {list.map((preset) => (
        <button
          key={preset.label}
          type="button"
          aria-pressed={isChosen(preset)}
          onClick={() => onChoose(preset.problem)}
        >
          {preset.label}
        </button>
      ))}
    </div>
  );

  return (
    <fieldset className={styles.form} disabled={disabled}>
      <div className={styles.boxes}>
        {!compact && (
          <div className={styles.goals} role="group" aria-label="Goal">
            {(Object.keys(WORDS) as Goal[]).map((each) => (
              <button
                key={each}
                type="button"
                aria-pressed={each === goal}
                onClick={() => onChoose({ ...problem, goal: each })}
              >
                {WORDS[each].verb}
              </button>
            ))}
          </div>
        )}
        <label className={styles.formula}>
          Formula
          <input {...box("formula")} placeholder="x^4 - 3x^2 + x" />
        </label>
        {!compact && (
          <>
            <label>
              Lower bound
              <input {...box("from")} placeholder="−∞" />
            </label>
            <label>
              Upper bound
              <input {...box("to")} placeholder="∞" />
            </label>
          </>
        )}
      </div>
      {fault && (
        <div className={styles.fault} id={faultId} role="alert">
          {fault.column !== undefined && <Excerpt text={fault.text} column={fault.column} />}
          {fault.message}
        </div>
      )}
      {compact ? (
        presets(
          "Try",
          [...PAPER_PRESETS, ...FURTHER_PRESETS].filter(({ featured }) => featured),
        )
      ) : (
        <>
          {presets("From the paper", PAPER_PRESETS)}
          {presets("Beyond it", FURTHER_PRESETS)}
        </>
      )}
    </fieldset>
  );
}
