// A link to a statement or an equation shows it in place: on hover, on focus, or on a first tap.
import { Card } from "../preview/Card";
import type { Previews } from "../preview/types";

const PREVIEWED_ANCHOR = /^#(definition|lemma|proposition|theorem|corollary|algorithm|equation)-/;
const LESSON_PATH = /\/course\/([^/]+)\/?$/;
/** The pointer may cross a link without opening it, and travel from a link to its card without closing that. */
const HOVER_DELAY_MS = 200;

const loaded = new Map<string, Promise<Previews | undefined>>();
let wanted: HTMLAnchorElement | undefined;
let card: Card | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;
let isTouch = false;

function previewedLink(target: EventTarget | null): HTMLAnchorElement | undefined {
  const link = target instanceof Element ? target.closest<HTMLAnchorElement>(".markdown a[href]") : null;
  if (!link || link.closest(".hash-link, .course-index, .preview") || link.origin !== location.origin) return undefined;
  return PREVIEWED_ANCHOR.test(link.hash) && LESSON_PATH.test(link.pathname) ? link : undefined;
}

async function fetchPreviews(url: string): Promise<Previews | undefined> {
  try {
    return await (await fetch(url)).json();
  } catch {
    // The link still works, and the next hover tries again.
    loaded.delete(url);
    return undefined;
  }
}

function hide(): void {
  clearTimeout(timer);
  card?.remove();
  card = undefined;
  wanted = undefined;
}

/** Gives false if there is nothing to show for the link. */
async function show(link: HTMLAnchorElement): Promise<boolean> {
  clearTimeout(timer);
  if (card?.link === link) return true;
  hide();
  wanted = link;
  const url = link.pathname.replace(LESSON_PATH, "/previews/$1.json");
  if (!loaded.has(url)) loaded.set(url, fetchPreviews(url));
  const previews = await loaded.get(url);
  if (!previews?.excerpts[link.hash.slice(1)]) return false;
  if (wanted === link) card ??= new Card(link, previews);
  return true;
}

const isInCard = (target: EventTarget | null): boolean => target instanceof Node && !!card?.element.contains(target);

function onPointerOver({ target, pointerType }: PointerEvent): void {
  if (pointerType === "touch") return;
  const link = previewedLink(target);
  clearTimeout(timer);
  if (link) timer = setTimeout(() => show(link), HOVER_DELAY_MS);
  else if (wanted && !isInCard(target) && !wanted.matches(":focus-visible")) timer = setTimeout(hide, HOVER_DELAY_MS);
}

function onFocus({ target }: FocusEvent): void {
  const link = previewedLink(target);
  if (link?.matches(":focus-visible") && !isTouch) void show(link);
  else if (!link && !isInCard(target)) hide();
}

function onClick(event: MouseEvent): void {
  const link = previewedLink(event.target);
  if (link && isTouch && card?.link !== link) {
    event.preventDefault();
    event.stopPropagation();
    void show(link).then((isShown) => isShown || location.assign(link.href));
  } else if (!isInCard(event.target) || (event.target as Element).closest("a")) {
    // A link that has left the page by the end of its click is not followed.
    timer = setTimeout(hide);
  }
}

function onPointerDown({ target, pointerType }: PointerEvent): void {
  isTouch = pointerType === "touch";
  if (!previewedLink(target) && !isInCard(target)) hide();
}

function onKeyDown(event: KeyboardEvent): void {
  isTouch = false;
  if (event.key !== "Escape" || !card) return;
  // This Escape is spent, and does not also end a presentation.
  event.preventDefault();
  hide();
}

function followLink(): void {
  if (card?.link.checkVisibility?.({ visibilityProperty: true }) === false) hide();
  card?.place();
}

if (typeof document !== "undefined") {
  document.addEventListener("pointerover", onPointerOver);
  document.addEventListener("pointerdown", onPointerDown);
  document.addEventListener("focusin", onFocus);
  document.addEventListener("click", onClick, { capture: true });
  document.addEventListener("keydown", onKeyDown, { capture: true });
  document.addEventListener("scroll", followLink, { capture: true, passive: true });
  addEventListener("resize", followLink);
}

export { hide as onRouteDidUpdate };
