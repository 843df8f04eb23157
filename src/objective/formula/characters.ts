/** Reads "a=b c=d" as a map. */
export const table = (pairs: string): Map<string, string> =>
  new Map(pairs.split(/\s+/).map((pair) => pair.split("=") as [string, string]));

const LOOK_ALIKES = table("−=- –=- —=- ‐=- ‒=- ·=* ⋅=* ×=* ∗=* ∙=* •=* ÷=/ ∕=/ ⁄=/ ˆ=^ ∣=| │=|");

/**
 * Spells superscripts, subscripts, fractions and look-alike characters in LaTeX. `columnOf` leads from an index in the
 * result back to the column that was typed.
 */
export function normalize(text: string): { plain: string; columnOf(index: number): number } {
  if (/^[ -~]*$/.test(text)) return { plain: text, columnOf: (index) => index + 1 };
  let plain = "";
  let column = 1;
  const columns: number[] = [];
  for (const [typed, raised, lowered] of text.matchAll(/([⁰¹²³⁴-ⁿⁱʰ-ʸˡ-ˣᵃ-ᵛᶜᶠᶻ]+)|([₀-₉ₐ-ₜ]+)|./gsu)) {
    let piece = typed.normalize("NFKC").replace(/^(\d+)⁄(\d+)$/, "\\frac{$1}{$2}");
    piece = piece.replace(/\p{Cf}/gu, "").replace(/./gu, (character) => LOOK_ALIKES.get(character) ?? character);
    if (lowered || /^[ᵢ-ᵥ]+$/.test(typed)) piece = `_{${piece}}`;
    else if (raised) piece = `^{${piece}}`;
    plain += piece;
    while (columns.length < plain.length) columns.push(column);
    column += [...typed].length;
  }
  return { plain, columnOf: (index) => columns[index] ?? column };
}
