import { type RefObject, useEffect, useLayoutEffect, useState } from "react";
import { queryFor, slideIn } from "./address";
import { fit, unfit } from "./fit";
import { reveal, stepsOf } from "./steps";

export interface Deck {
  /** The slide on the screen, counted from 0. */
  index: number;
  slide(): HTMLElement;
  next(): void;
  previous(): void;
  /** Opens a slide at its first step. */
  open(index: number): void;
  /** Opens the slide that holds an element. Gives false if none does. */
  openAt(element: Element | null): boolean;
}

/** A key scrolls by this share of the screen, so that a few lines stay in sight. */
const SCROLL_SHARE = 0.75;
/** A step's margin, or a stray pixel, is not worth a key press. */
const SLACK_PX = 12;

/** How far the end of a step lies below the slide's lower edge. */
function overhang(slide: HTMLElement, step: Element[]): number {
  const bottoms = step.map((part) => part.getBoundingClientRect().bottom);
  return Math.max(...bottoms) - slide.getBoundingClientRect().bottom;
}

/** Scrolls on until a new step is in sight, or failing that its beginning. */
function bringIntoView(slide: HTMLElement, step: Element[]): void {
  const toItsTop = step[0].getBoundingClientRect().top - slide.getBoundingClientRect().top;
  slide.scrollTop += Math.min(toItsTop, Math.max(0, overhang(slide, step) + SLACK_PX));
}

/** Moves through the `.slide` elements of a dialog, and through the steps of each. */
export function useDeck(dialog: RefObject<HTMLDialogElement | null>, count: number): Deck {
  const within = (index: number): number => Math.max(0, Math.min(count - 1, index));
  // A step of Infinity is the slide's last.
  const [place, setPlace] = useState(() => ({ index: within(slideIn(location.search) ?? 0), step: 0 }));
  const { index } = place;
  const slides = (): HTMLElement[] => [...dialog.current!.querySelectorAll<HTMLElement>(".slide")];
  const slide = (): HTMLElement => slides()[index];

  useLayoutEffect(() => {
    if (!dialog.current!.open) dialog.current!.showModal();
    const shown = slide();
    const refit = (): void => fit(shown);
    refit();
    shown.scrollTop = 0;
    shown.focus({ preventScroll: true });
    // The router is not told, as it would scroll and move the focus.
    history.replaceState(history.state, "", queryFor(index));
    // The next slide's figures load while this one is discussed.
    for (const image of slides()[index + 1]?.querySelectorAll("img") ?? []) image.loading = "eager";

    const listening = new AbortController();
    const { signal } = listening;
    addEventListener("resize", refit, { signal });
    document.fonts.addEventListener("loadingdone", refit, { signal });
    shown.addEventListener("toggle", refit, { signal, capture: true });
    return () => listening.abort();
  }, [index]);
  useEffect(() => unfit, []);

  useLayoutEffect(() => {
    const steps = stepsOf(slide());
    const last = Math.min(place.step, steps.length - 1);
    reveal(steps, last);
    if (last > 0) bringIntoView(slide(), steps[last]);
    else slide().scrollTop = 0;
  }, [place]);

  function next(): void {
    const steps = stepsOf(slide());
    const step = Math.min(place.step, steps.length - 1);
    const unseen = overhang(slide(), steps.slice(0, step + 1).flat());
    const { scrollTop, scrollHeight, clientHeight } = slide();
    if (unseen > SLACK_PX && scrollTop + clientHeight < scrollHeight - 1) {
      slide().scrollTop += Math.min(unseen + SLACK_PX, SCROLL_SHARE * clientHeight);
    } else if (step < steps.length - 1) setPlace({ index, step: step + 1 });
    else if (index < count - 1) setPlace({ index: index + 1, step: 0 });
  }

  function previous(): void {
    const step = Math.min(place.step, stepsOf(slide()).length - 1);
    if (step > 0) setPlace({ index, step: step - 1 });
    else if (slide().scrollTop > 0) slide().scrollTop -= SCROLL_SHARE * slide().clientHeight;
    else if (index > 0) setPlace({ index: index - 1, step: Infinity });
  }

  function openAt(element: Element | null): boolean {
    const holder = slides().findIndex((candidate) => candidate.contains(element));
    if (holder < 0) return false;
    const step = stepsOf(slides()[holder]).findIndex((parts) => parts.some((part) => part.contains(element)));
    setPlace({ index: holder, step: Math.max(0, step) });
    return true;
  }

  return { index, slide, next, previous, open: (wanted) => setPlace({ index: within(wanted), step: 0 }), openAt };
}
