// A slide comes in steps: one for each fragment, and one for each step of a proof.

const STEP_LABEL = /^Step \d/;

const hasStepLabel = ({ firstChild }: Element): boolean =>
  firstChild instanceof Element && firstChild.matches("em, strong") && STEP_LABEL.test(firstChild.textContent!);

/** A displayed formula, and the rest of its sentence, go with the paragraph that leads up to them. */
function opensThought(part: Element): boolean {
  const { firstChild } = part;
  const isFormula = firstChild instanceof Element && firstChild.matches(".math--display");
  const goesOn = firstChild instanceof Text && /^[\p{Ll}∎]/u.test(firstChild.data);
  return part.matches("p") && !isFormula && !goesOn;
}

/** Groups what a slide holds by the step at which it appears. The first group shows from the start. */
export function stepsOf(slide: Element): Element[][] {
  const steps: Element[][] = [[]];
  let afterProof = false;

  function add(part: Element, opensStep: boolean): void {
    // A heading alone is nothing to pause on.
    const hasContent = steps.at(-1)!.some((shown) => !shown.matches("h2, h3, h4, h5, h6"));
    if ((opensStep || afterProof) && hasContent) steps.push([]);
    afterProof = false;
    steps.at(-1)!.push(part);
  }

  function addProof(proof: Element): void {
    const parts = [...proof.children];
    const opensStep = parts.some(hasStepLabel) ? hasStepLabel : opensThought;
    const isOnlyLabel = parts[0].textContent!.trim() === parts[0].firstElementChild?.textContent;
    parts.forEach((part, index) => add(part, index === 0 || (opensStep(part) && !(index === 1 && isOnlyLabel))));
    afterProof = true;
  }

  for (const block of slide.querySelectorAll(".slide__block")) {
    const content = block.firstElementChild!;
    const parts = content.matches(".prose:has(> .proof)") ? [...content.children] : [content];
    parts.forEach((part, index) => {
      if (part.matches(".proof")) addProof(part);
      else add(part, index === 0 && block.hasAttribute("data-fragment"));
    });
  }
  return steps;
}

/** Later steps keep their room, so that nothing moves when they appear. */
export function reveal(steps: Element[][], last: number): void {
  steps.forEach((parts, step) => parts.forEach((part) => part.toggleAttribute("data-pending", step > last)));
}
