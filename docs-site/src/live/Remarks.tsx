// What a cell says under its outputs.
import { type ReactNode, useContext } from "react";
import { isChecker, numberOf } from "../lesson/cells";
import { LiveContext } from "./context";
import type { CellError } from "./messages";
import type { CellState } from "./Session";

export const cellAnchor = (number: number): string => `code-cell-${number}`;

export function CellLink({ cell, children = "cell" }: { cell: number; children?: string }): ReactNode {
  const number = numberOf(useContext(LiveContext)!.lesson.cells, cell);
  return (
    <a href={`#${cellAnchor(number)}`}>
      {children} {number}
    </a>
  );
}

export function ErrorView({ error }: { error: CellError }): ReactNode {
  const { name, message, line, excerpt, origin } = error;
  return (
    <div className="live-error" role="alert">
      <p>
        <strong>
          {name}
          {line !== undefined && ` on line ${line}`}:
        </strong>{" "}
        {message}
      </p>
      {excerpt && <code>{excerpt}</code>}
      {origin && (
        <p>
          It was thrown on line {origin.line} of <CellLink cell={origin.cell} />.
        </p>
      )}
    </div>
  );
}

function Blocked({ by }: { by: number }): ReactNode {
  const { lesson, session } = useContext(LiveContext)!;
  const { error } = session.states[by];
  if (isChecker(lesson.cells[by])) {
    return (
      <p className="live-notice live-control">
        This cell did not run, because the checker of the exercise in <CellLink cell={by} /> failed
        {error && ` with “${error.message}”`}. It needs what the earlier cells declare, so reset those that you changed.
      </p>
    );
  }
  return (
    <p className="live-notice live-control">
      This cell did not run, because <CellLink cell={by} /> above it failed. Mend or reset that cell first. Any output
      here is from before.
    </p>
  );
}

export default function Remarks({ state }: { state: CellState }): ReactNode {
  const { notices, error, status, blockedBy, standIns } = state;
  return (
    <>
      {notices.map((notice) => (
        <p key={notice} className="live-notice" role="status">
          {notice}
        </p>
      ))}
      {error && <ErrorView error={error} />}
      {status === "stopped" && (
        <p className="live-notice live-control">
          Stopping cleared all variables. The next Run first runs the earlier cells again.
        </p>
      )}
      {status === "blocked" && blockedBy !== undefined && <Blocked by={blockedBy} />}
      {standIns.map((cell) => (
        <p key={cell} className="live-notice live-control">
          Your version of <CellLink cell={cell} /> failed or was stopped, so the lesson’s own ran in its place.
        </p>
      ))}
    </>
  );
}
