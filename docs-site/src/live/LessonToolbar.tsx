import useIsBrowser from "@docusaurus/useIsBrowser";
import { type ReactNode, useRef, useState, useSyncExternalStore } from "react";
import { numberOf } from "../lesson/cells";
import type { CodeCellData } from "../lesson/types";
import type { Live } from "./context";
import { saveFile, withEdits } from "./edits/download";
import { CellLink } from "./Remarks";
import { type CellState, isBusy } from "./Session";
import StopButton from "./StopButton";

function Summary({ cells, states }: { cells: CodeCellData[]; states: readonly CellState[] }): ReactNode {
  const first = (status: CellState["status"]): number => states.findIndex((state) => state.status === status);
  if (first("running") >= 0) {
    return `Running cell ${numberOf(cells, first("running"))} of ${numberOf(cells, cells.length - 1)}…`;
  }
  if (states.some(isBusy)) return "Starting…";
  for (const [status, verb] of [
    ["failed", "failed"],
    ["stopped", "was stopped"],
  ] as const) {
    if (first(status) >= 0)
      return (
        <>
          <CellLink cell={first(status)}>Cell</CellLink> {verb}.
        </>
      );
  }
  if (states.every(({ status }) => status === "done")) return "Every cell has run.";
  return "You can change and run every cell here, in your browser.";
}

/** The controls for the whole lesson. */
export default function LessonToolbar({ lesson, session, edits }: Live): ReactNode {
  const read = (): readonly CellState[] => session.states;
  const states = useSyncExternalStore(session.subscribe, read, read);
  const isBrowser = useIsBrowser();
  const runAll = useRef<HTMLButtonElement>(null);
  const [downloadFailed, setDownloadFailed] = useState(false);
  const edited = lesson.cells.flatMap(({ id, source }, i) =>
    states[i].source === source ? [] : { id, source: states[i].source },
  );

  async function download(): Promise<void> {
    try {
      const notebook = await (await fetch(lesson.downloads.student)).text();
      saveFile(lesson.fileName, "application/x-ipynb+json", withEdits(notebook, edited, edits.orphans));
      setDownloadFailed(false);
    } catch {
      setDownloadFailed(true);
    }
  }

  return (
    <div className="live-toolbar live-control">
      {isBrowser && (
        <>
          <button type="button" className="live-run" ref={runAll} onClick={() => session.runAll()}>
            Run all
          </button>
          {states.some(isBusy) && <StopButton onClick={() => session.stop()} successor={runAll} />}
          {edited.length + edits.orphans.length > 0 && (
            <button type="button" onClick={download}>
              Download with your changes
            </button>
          )}
          <span className="live-status" role="status">
            {downloadFailed ? (
              "The notebook could not be fetched. Check the connection."
            ) : (
              <Summary cells={lesson.cells} states={states} />
            )}
          </span>
        </>
      )}
    </div>
  );
}
