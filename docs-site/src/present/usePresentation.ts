import { useHistory, useLocation } from "@docusaurus/router";
import { type RefObject, useEffect, useRef, useState } from "react";
import { queryFor, slideIn } from "./address";
import type Present from "./Present";

interface Presentation {
  /** The view, while the lesson is being presented. */
  Present?: typeof Present;
  failed: boolean;
  start(): void;
  /** Goes back to the page, at the block in that position. */
  end(position?: number): void;
  button: RefObject<HTMLButtonElement | null>;
  /** The element that the page's blocks follow. */
  beforeBlocks: RefObject<HTMLHeadingElement | null>;
}

/** Loads the Present view when the address asks for it, and not before. */
export function usePresentation(): Presentation {
  const history = useHistory();
  const isAsked = slideIn(useLocation().search) !== undefined;
  const [loaded, setLoaded] = useState<{ view?: typeof Present }>();
  const button = useRef<HTMLButtonElement>(null);
  const beforeBlocks = useRef<HTMLHeadingElement>(null);
  const leftAt = useRef<{ position?: number }>(undefined);

  useEffect(() => {
    if (!isAsked) return;
    import(/* webpackChunkName: "present" */ "./Present").then(
      (module) => setLoaded({ view: module.default }),
      () => setLoaded({}),
    );
  }, [isAsked]);

  useEffect(() => {
    if (isAsked || !leftAt.current) return;
    const { position } = leftAt.current;
    leftAt.current = undefined;
    button.current!.focus({ preventScroll: true });
    if (position === undefined) return;
    const siblings = [...beforeBlocks.current!.parentElement!.children];
    const block = siblings[siblings.indexOf(beforeBlocks.current!) + 1 + position];
    // Docusaurus first scrolls to the top, as it does for any new address.
    requestAnimationFrame(() => block.scrollIntoView());
  }, [isAsked]);

  return {
    Present: isAsked ? loaded?.view : undefined,
    failed: isAsked && loaded !== undefined && !loaded.view,
    start: () => history.push({ search: queryFor(0) }),
    end(position) {
      leftAt.current = { position };
      history.replace({ search: "" });
    },
    button,
    beforeBlocks,
  };
}
