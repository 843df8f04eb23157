// A lesson is presented while its address has ?slide=3, so a reload keeps the place and Back ends the presentation.

/** The slide that a query names, counted from 0, or undefined if it asks for none. */
export function slideIn(search: string): number | undefined {
  const number = new URLSearchParams(search).get("slide");
  return number === null ? undefined : Math.max(0, (parseInt(number) || 1) - 1);
}

export const queryFor = (slide: number): string => `?slide=${slide + 1}`;
