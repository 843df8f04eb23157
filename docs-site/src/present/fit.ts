// Sizes a slide's type. Every length on a slide is in rem, so the root's font size scales all of it.

/** The screen's size in rem at the largest type, which is 32 px on 1280 × 720. */
const SCREEN = { width: 40, height: 22.5 };
/** Type shrinks by these factors until the slide fits. Past the last one, the slide scrolls. */
const SCALES = [1, 0.92, 0.85, 0.79, 0.73, 0.68, 0.625];
const SMALLEST_PX = 15;

const overflowsDown = (slide: HTMLElement): boolean => slide.scrollHeight > slide.clientHeight + 1;

const overflowsAcross = (slide: HTMLElement): boolean =>
  [...slide.querySelectorAll(".katex-display, .prose, .prose p, table, .output")].some(
    (part) => part.clientWidth > 0 && part.scrollWidth > part.clientWidth + 2,
  );

/** Chooses the largest type at which the slide fits, with its figure beside its text if it can be. */
export function fit(slide: HTMLElement): void {
  const largest = Math.min(innerWidth / SCREEN.width, innerHeight / SCREEN.height);
  const canSplit = slide.querySelector("[data-aside]") !== null && innerWidth > innerHeight;

  function fits(scale: number, layout: string): boolean {
    document.documentElement.style.fontSize = `${Math.max(SMALLEST_PX, largest * scale)}px`;
    slide.dataset.layout = layout;
    return !overflowsDown(slide) && !overflowsAcross(slide);
  }

  const layouts = canSplit ? ["split", "stacked"] : ["stacked"];
  // Beside a figure the lines are short, and the largest type would leave a few words on each.
  const tried = canSplit ? SCALES.slice(2) : SCALES;
  if (tried.some((scale) => layouts.some((layout) => fits(scale, layout)))) return;
  // A proof that must scroll anyway is followed best in large type.
  const scales = slide.querySelector(".slide__block > .prose > .proof") ? SCALES.slice(3) : SCALES.slice(-1);
  for (const scale of scales) {
    for (const layout of layouts) {
      fits(scale, layout);
      if (!overflowsAcross(slide)) return;
    }
  }
}

export function unfit(): void {
  document.documentElement.style.fontSize = "";
}
