import useIsBrowser from "@docusaurus/useIsBrowser";
import { type KeyboardEvent, type ReactNode, useContext, useRef, useSyncExternalStore } from "react";
import { numberOf } from "../lesson/cells";
import CodeView from "../lesson/CodeView";
import CellOutputs from "./CellOutputs";
import { LiveContext } from "./context";
import { useEditor } from "./editor/useEditor";
import Fold from "./Fold";
import Remarks, { cellAnchor } from "./Remarks";
import { type CellState, isBusy } from "./Session";
import StopButton from "./StopButton";

const STATUS_TEXT: Record<CellState["status"], string> = {
  idle: "",
  queued: "Waiting…",
  running: "Running…",
  done: "Done",
  failed: "Failed",
  stopped: "Stopped",
  blocked: "Not run",
};

const STORAGE_FAILURE = {
  full: "This edit is not saved, because the browser’s storage is full.",
  blocked: "This edit is not saved, because the browser does not let this site store anything.",
};

/** The code cell `lesson.cells[index]` with its controls and outputs. */
export default function LiveCell({ index }: { index: number }): ReactNode {
  const { lesson, session, edits } = useContext(LiveContext)!;
  const read = (): CellState => session.states[index];
  const state = useSyncExternalStore(session.subscribe, read, read);
  const isBrowser = useIsBrowser();
  const runButton = useRef<HTMLButtonElement>(null);

  const { source, status, progress } = state;
  const published = lesson.cells[index].source;
  const isEdited = source !== published;
  const number = numberOf(lesson.cells, index);
  const label = `Cell ${number}`;
  const run = (): void => session.run(index);
  const leave = (): void => runButton.current?.focus({ preventScroll: true });
  const editor = useEditor(source, { label, onChange: (text) => edits.save(index, text), onRun: run, onLeave: leave });

  /** For when the focus is on the cell's buttons or its read-only code. The editor takes the key itself. */
  function runOnShiftEnter(event: KeyboardEvent): void {
    if (event.key !== "Enter" || !event.shiftKey || event.defaultPrevented) return;
    event.preventDefault();
    run();
  }

  function reset(): void {
    session.reset(index);
    edits.save(index, published);
    leave();
  }

  return (
    <div className="cell live-cell" id={cellAnchor(number)} role="group" aria-label={label} data-status={status}>
      <Fold cell={lesson.cells[index]} needsAttention={isEdited || status === "failed"}>
        <div className="live-code" tabIndex={-1} onKeyDown={runOnShiftEnter}>
          {editor.status !== "open" && <CodeView source={source} />}
          <div ref={editor.parent} />
          <div className="live-bar live-control">
            {isBrowser && (
              <>
                <button type="button" className="live-run" ref={runButton} onClick={run}>
                  Run
                </button>
                <button type="button" onClick={editor.open}>
                  Edit
                </button>
                {isEdited && (
                  <button type="button" onClick={reset}>
                    Reset
                  </button>
                )}
                {isBusy(state) && <StopButton onClick={() => session.stop()} successor={runButton} />}
                {progress && <progress aria-label={progress.label} value={progress.done} max={progress.total} />}
                {progress && (
                  <span className="live-status">
                    {progress.label}: {progress.done} of {progress.total}
                  </span>
                )}
                <span className="live-status" role="status">
                  {STATUS_TEXT[status]}
                </span>
                <span className="live-hint">Shift+Enter runs · Esc leaves</span>
                <span className="live-label">
                  {label}
                  {isEdited && ", edited"}
                </span>
              </>
            )}
          </div>
        </div>
      </Fold>
      {editor.status === "failed" && (
        <p className="live-notice live-control" role="alert">
          The editor could not be loaded. Check the connection, or reload.
        </p>
      )}
      {isEdited && edits.failure && (
        <p className="live-notice live-control" role="alert">
          {STORAGE_FAILURE[edits.failure]} To keep it, use “Download with your changes” at the top of the lesson.
        </p>
      )}
      {isEdited && (edits.byCell[index]?.original ?? published) !== published && (
        <p className="live-notice live-control">
          The lesson’s version of this cell has changed since you edited it. Reset brings in the new one.
        </p>
      )}
      <CellOutputs state={state} draw={(title, values) => session.draw(index, title, values)} />
      <Remarks state={state} />
    </div>
  );
}
