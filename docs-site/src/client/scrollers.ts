// A formula, table or listing that is too wide scrolls, and must then be reachable by keyboard. Only those that do
// overflow become tab stops, as a lesson has hundreds that might.
const MAY_SCROLL = "main :is(pre, table, .katex-display, .prose, .prose p, .prose li, .output, .markdown > *)";

function markScrollers(): void {
  for (const element of document.querySelectorAll<HTMLElement>(MAY_SCROLL)) {
    const { overflowX, overflowY } = getComputedStyle(element);
    const scrollsAcross = overflowX === "auto" && element.scrollWidth > element.clientWidth;
    const scrollsDown = overflowY === "auto" && element.scrollHeight > element.clientHeight;
    if (scrollsAcross || scrollsDown) element.tabIndex = 0;
  }
}

if (typeof document !== "undefined") {
  // The page's size changes with the window, the route, the fonts, a new output and an unfolded solution.
  new ResizeObserver(markScrollers).observe(document.getElementById("__docusaurus")!);
  // A slide that comes into view takes the focus, and changes nothing of the page's size.
  document.addEventListener("focusin", ({ target }) => (target as Element).matches(".slide") && markScrollers());
  document.fonts.addEventListener("loadingdone", markScrollers);
}

export { markScrollers as onRouteDidUpdate };
