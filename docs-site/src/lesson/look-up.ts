/** The pages that a reader turns to from any lesson. */
export const LOOK_UP_PAGES = [
  { label: "Notation", href: "/manual/notation" },
  { label: "Notebook helpers", href: "/manual/notebook-helpers" },
];
