import { useCallback, useEffect, useMemo, useRef, useState } from "react";
import type { LessonData } from "../../lesson/types";
import type { Session } from "../Session";
import { EditStore, type StoredEdits } from "./EditStore";
import { editedSource } from "./imports";

export interface Edits extends StoredEdits {
  /** Why edits are not being saved, if they are not. */
  failure?: "full" | "blocked";
  save(cell: number, source: string): void;
  /** Makes a change to the store, and reports if that fails. */
  change(action: (store: EditStore) => void): void;
}

/** Keeps a session's sources in step with the browser's storage, and so with other tabs. */
export function useEdits(lesson: LessonData, key: string, session: Session): Edits {
  const store = useMemo(() => new EditStore(() => localStorage, key, lesson.cells), [key, lesson]);
  const [stored, setStored] = useState<StoredEdits>({ byCell: [], orphans: [], unreadable: [] });
  const [failure, setFailure] = useState<Edits["failure"]>();
  /** Sources that the storage has not taken yet. Nothing that it holds may replace them. */
  const unsaved = useRef(new Map<number, string>()).current;

  const change = useCallback(
    (action?: (store: EditStore) => void) => {
      try {
        action?.(store);
        for (const [cell, source] of unsaved) {
          store.save(cell, source);
          unsaved.delete(cell);
        }
        const loaded = store.load();
        lesson.cells.forEach((own, cell) => session.edit(cell, editedSource(own, loaded.byCell[cell])));
        setStored(loaded);
        setFailure(undefined);
      } catch (error) {
        // A reader who edits nothing need not hear of it.
        if (action || unsaved.size > 0) setFailure((error as Error).name === "QuotaExceededError" ? "full" : "blocked");
      }
    },
    [lesson, session, store, unsaved],
  );

  useEffect(() => {
    change();
    const onStorage = ({ key }: StorageEvent): void => {
      if (key === null || store.owns(key)) change();
    };
    addEventListener("storage", onStorage);
    return () => removeEventListener("storage", onStorage);
  }, [change, store]);

  const save = (cell: number, source: string): void => {
    session.edit(cell, source);
    unsaved.set(cell, source);
    change();
  };
  return { ...stored, failure, save, change };
}
