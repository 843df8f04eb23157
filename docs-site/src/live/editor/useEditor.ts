import { type RefObject, useEffect, useLayoutEffect, useRef, useState } from "react";
import type { createEditor, Editor, EditorOptions } from "./createEditor";

interface LazyEditor {
  status: "closed" | "open" | "failed";
  /** The element that the editor goes into. */
  parent: RefObject<HTMLDivElement | null>;
  /** Loads the editor if need be, and puts the cursor in it. */
  open(): void;
}

export function useEditor(source: string, options: EditorOptions): LazyEditor {
  const [loaded, setLoaded] = useState<{ create?: typeof createEditor }>();
  const parent = useRef<HTMLDivElement>(null);
  const editor = useRef<Editor>(undefined);
  // The editor outlives the render that opened it, and must call the handlers of the newest.
  const latest = useRef({ source, options });
  useLayoutEffect(() => {
    latest.current = { source, options };
  });
  useLayoutEffect(() => {
    editor.current ??= loaded?.create?.(parent.current!, latest.current.source, () => latest.current.options);
    editor.current?.focus();
  }, [loaded]);
  useLayoutEffect(() => editor.current?.setSource(source), [source]);
  useEffect(
    () => () => {
      editor.current?.destroy();
      editor.current = undefined;
    },
    [],
  );

  function open(): void {
    import(/* webpackChunkName: "editor" */ "./createEditor").then(
      (module) => setLoaded({ create: module.createEditor }),
      () => setLoaded({}),
    );
  }
  if (!loaded) return { status: "closed", parent, open };
  return { status: loaded.create ? "open" : "failed", parent, open };
}
