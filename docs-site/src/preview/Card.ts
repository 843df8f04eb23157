import type { Previews } from "./types";

const GAP = 6;
const MARGIN = 8;

/** The box that shows a statement or an equation beside a link to it. */
export class Card {
  readonly element = document.createElement("div");

  constructor(
    readonly link: HTMLAnchorElement,
    { lesson, excerpts }: Previews,
  ) {
    const excerpt = Object.assign(document.createElement("div"), { className: "prose" });
    excerpt.innerHTML = excerpts[link.hash.slice(1)];
    const onward = Object.assign(document.createElement("a"), { href: link.href, className: "preview__onward" });
    onward.textContent = link.pathname === location.pathname ? "Go to it in this lesson" : `Go to it in ${lesson}`;
    Object.assign(this.element, { id: "preview", className: "preview", role: "tooltip" });
    this.element.append(excerpt, onward);

    // Nothing outside an open dialog can be seen or reached.
    (link.closest("dialog") ?? document.body).append(this.element);
    link.setAttribute("aria-describedby", this.element.id);
    this.place();
  }

  /** Below the link if it fits there, and otherwise on the side with more room. It never covers the link. */
  place(): void {
    const { style } = this.element;
    const link = this.link.getBoundingClientRect();
    const { clientWidth, clientHeight } = document.documentElement;
    const roomAbove = link.top - GAP - MARGIN;
    const roomBelow = clientHeight - link.bottom - GAP - MARGIN;
    const isBelow = this.element.scrollHeight <= roomBelow || roomBelow >= roomAbove;
    style.maxHeight = `${isBelow ? roomBelow : roomAbove}px`;
    style.top = isBelow ? `${link.bottom + GAP}px` : "";
    style.bottom = isBelow ? "" : `${clientHeight - link.top + GAP}px`;
    const width = this.element.offsetWidth;
    style.left = `${Math.max(MARGIN, Math.min(link.left - width / 4, clientWidth - width - MARGIN))}px`;
  }

  remove(): void {
    this.link.removeAttribute("aria-describedby");
    this.element.remove();
  }
}
