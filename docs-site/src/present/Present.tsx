import Link from "@docusaurus/Link";
import { type MouseEvent, type ReactNode, useContext, useEffect, useRef, useState, useSyncExternalStore } from "react";
import BlockView from "../lesson/BlockView";
import { LOOK_UP_PAGES } from "../lesson/look-up";
import type { PageData } from "../lesson/types";
import { LiveContext } from "../live/context";
import { isBusy } from "../live/Session";
import StopButton from "../live/StopButton";
import { type Action, actionOf } from "./keys";
import "./present.css";
import SlideView from "./SlideView";
import { useDeck } from "./useDeck";

interface Props {
  page: PageData;
  /** Is given the position of the block that the reader had come to. */
  onEnd(position?: number): void;
}

function leaveFullScreen(): void {
  if (document.fullscreenElement) void document.exitFullscreen();
}

/** The title of the section that a slide is in. */
function sectionHtml({ blocks, slides, titleHtml }: PageData, index: number): string {
  const earlier = blocks.slice(0, (slides[index].blocks[0] ?? 0) + 1);
  const heading = earlier.findLast((block) => block.kind === "heading");
  return heading ? `${titleHtml} · ${heading.html}` : titleHtml;
}

/** A lesson as slides. Its cells are the page's own, and share their session and their edits. */
export default function Present({ page, onEnd }: Props): ReactNode {
  const { slides, blocks, lesson } = page;
  const dialog = useRef<HTMLDialogElement>(null);
  const nextButton = useRef<HTMLButtonElement>(null);
  const deck = useDeck(dialog, slides.length);
  const [showsNotes, setShowsNotes] = useState(false);
  const { session } = useContext(LiveContext)!;
  const isRunning = useSyncExternalStore(session.subscribe, () => session.states.some(isBusy));
  const { notes, blocks: shownBlocks } = slides[deck.index];
  const end = (): void => onEnd(deck.index > 0 ? shownBlocks[0] : undefined);

  const actions: Record<Action, () => void> = {
    end,
    next: deck.next,
    previous: deck.previous,
    first: () => deck.open(0),
    last: () => deck.open(slides.length - 1),
    notes: () => setShowsNotes(!showsNotes),
    leaveControl: () => deck.slide().focus(),
    async fullScreen() {
      if (document.fullscreenElement || !document.fullscreenEnabled) return leaveFullScreen();
      await document.documentElement.requestFullscreen();
      // Whatever was raised last is on top, and that must be the slides.
      dialog.current?.close();
      dialog.current?.showModal();
      deck.slide().focus();
    },
  };

  useEffect(() => {
    function onKeyDown(event: KeyboardEvent): void {
      const action = actionOf(event);
      if (!action) return;
      event.preventDefault();
      actions[action]();
    }
    // On the document, since the focus falls back to the body when the control that had it goes.
    document.addEventListener("keydown", onKeyDown);
    return () => document.removeEventListener("keydown", onKeyDown);
  });
  useEffect(() => leaveFullScreen, []);

  /** A link within the lesson turns to its slide. What is on no slide is found on the page. */
  function followLink(event: MouseEvent): void {
    const link = (event.target as Element).closest("a");
    if (!link?.hash || link.pathname !== location.pathname || event.defaultPrevented) return;
    event.preventDefault();
    if (deck.openAt(document.getElementById(decodeURIComponent(link.hash.slice(1))))) return;
    const attribute = ` id="${link.hash.slice(1)}"`;
    const position = blocks.findIndex((block) => block.kind === "prose" && block.html.includes(attribute));
    onEnd(position < 0 ? undefined : position);
  }

  return (
    <dialog className="present" ref={dialog} aria-label="Slides" onCancel={end} onClick={followLink}>
      {slides.map((slide, index) => (
        <SlideView key={index} page={page} slide={slide} number={index + 1} isShown={index === deck.index} />
      ))}
      {showsNotes && notes.length > 0 && (
        <aside className="present__notes" aria-label="Notes" tabIndex={0}>
          {notes.map((position) => (
            <BlockView key={position} block={blocks[position]} lesson={lesson} />
          ))}
        </aside>
      )}
      <div className="present__bar live-control">
        <span className="present__section" dangerouslySetInnerHTML={{ __html: sectionHtml(page, deck.index) }} />
        {isRunning && <StopButton onClick={() => session.stop()} successor={nextButton} />}
        {LOOK_UP_PAGES.map(({ label, href }) => (
          <Link key={href} className="present__wide" to={href} target="_blank">
            {label}
          </Link>
        ))}
        {notes.length > 0 && (
          <button type="button" aria-pressed={showsNotes} aria-keyshortcuts="N" onClick={actions.notes}>
            Notes
          </button>
        )}
        {document.fullscreenEnabled && (
          <button type="button" className="present__wide" aria-keyshortcuts="F" onClick={actions.fullScreen}>
            Full screen
          </button>
        )}
        <button type="button" aria-keyshortcuts="Escape" onClick={end}>
          Exit
        </button>
        <button type="button" aria-label="Previous" aria-keyshortcuts="ArrowLeft" onClick={deck.previous}>
          ←
        </button>
        <span className="present__count" role="status">
          {deck.index + 1} / {slides.length}
        </span>
        <button type="button" aria-label="Next" aria-keyshortcuts="ArrowRight" ref={nextButton} onClick={deck.next}>
          →
        </button>
      </div>
    </dialog>
  );
}
