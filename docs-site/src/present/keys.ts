export type Action = "next" | "previous" | "first" | "last" | "notes" | "fullScreen" | "leaveControl" | "end";

const ACTIONS: Record<string, Action | undefined> = {
  ArrowRight: "next",
  ArrowDown: "next",
  PageDown: "next",
  " ": "next",
  ArrowLeft: "previous",
  ArrowUp: "previous",
  PageUp: "previous",
  Home: "first",
  End: "last",
  Escape: "end",
  n: "notes",
  f: "fullScreen",
};

/** What a key does to the presentation. A key that means something to the control in focus is left to it. */
export function actionOf(event: KeyboardEvent): Action | undefined {
  const { key, target } = event;
  if (event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey) return undefined;
  if (!(target instanceof HTMLElement) || target.isContentEditable) return undefined;
  if (target.matches("input")) {
    if (key === "Escape") return "leaveControl";
    // A lecturer's clicker sends these two, and must work straight after a slider was dragged.
    return key.startsWith("Page") ? ACTIONS[key] : undefined;
  }
  if (key === " " && target.matches("button, summary")) return undefined;
  const scrollsItself = target.matches(".slide [tabindex='0']") && target.scrollWidth > target.clientWidth;
  if (scrollsItself && key.startsWith("Arrow")) return undefined;
  return key === " " && event.shiftKey ? "previous" : ACTIONS[key];
}
