// A small lesson whose results are known, for the tests that edit and break things.
const cell = (cell_type, id, source, tags = []) => ({
  cell_type,
  id,
  source,
  metadata: { tags },
  ...(cell_type === "code" && { outputs: [], execution_count: null }),
});

export const MARKUP = '<img src="x" onerror="alert(1)"><b>bold</b>';

const answering = (answer) => `exercise("99.1", { answer: ${answer} });`;
export const ANSWERS = { right: answering("6 * 7"), wrong: answering("6 + 7"), broken: answering("6 *") };

/** The numbers of the code cells that it shows. */
export const [SETUP, PRODUCT, CHECK, SLIDER, EXERCISE, LAST] = [1, 2, 3, 4, 5, 6];

export const PRACTICE = {
  nbformat: 4,
  nbformat_minor: 5,
  metadata: { kernelspec: { name: "steklov", display_name: "Steklov", language: "typescript" } },
  cells: [
    cell("markdown", "title", "# Practice\n\nCells to try things on."),
    cell(
      "code",
      "setup",
      `import { examples, polynomial } from "steklov";
import { check, checker, exercise, figures, repeat, show, slider, TODO } from "steklov/notebook";
const f = polynomial(examples.quartic);
const scale: number = 10;
f`,
    ),
    cell("code", "product", "scale * 2"),
    cell(
      "code",
      "check",
      `check("f is least at 7", { generate: (random) => random.uniform(-9, 9), holds: (x) => f.value(x) >= -833 });`,
    ),
    cell(
      "code",
      "slider",
      `const parameters = { t: { min: 0, max: 6, step: 0.1, value: 1, label: 'Half-width ${MARKUP}' } };
slider({ title: "Melting", parameters, presets: { "t₀": { t: Math.sqrt(21) } } }, ({ t }) => [
  figures.slices(f, { t: [0, t] }),
  \`scaled: \${scale * t}\`,
]);`,
    ),
    cell("markdown", "question", "**Exercise 99.1 (computer, routine).** What is six times seven?", ["exercise"]),
    cell("code", "checker", 'checker("99.1", { expected: 4.2 * scale, hint: "Multiply." });', ["checker"]),
    cell("code", "starter", `const given = 5;\n${answering("TODO")}`, ["exercise"]),
    cell("code", "last", "const scale = -given;\nscale"),
  ],
};

const onSlide = (slide_type, { metadata, ...rest }) => ({
  ...rest,
  metadata: { ...metadata, slideshow: { slide_type } },
});
const folded = ({ metadata, ...rest }) => ({ ...rest, metadata: { ...metadata, jupyter: { source_hidden: true } } });
const text = (id, ...paragraphs) => cell("markdown", id, paragraphs.join("\n\n"));

export const WIDEST_LINE = `// ${"-".repeat(85)}`;

/** A lesson with slides, references and folded code. */
export const LECTURE = {
  ...PRACTICE,
  metadata: { ...PRACTICE.metadata, steklov: { strictReferences: true } },
  cells: [
    onSlide("slide", text("title", "# Lecture", "It leans on Lemma 3, and comes to (98.1).")),
    onSlide("skip", cell("code", "setup", `import { figures, slider } from "steklov/notebook";\n${WIDEST_LINE}`)),
    onSlide("slide", text("claim", "## A claim", "> **Theorem Z (Squares).** $$x^2 \\ge 0 \\tag{98.1}$$")),
    onSlide("fragment", text("remark", "It is old.")),
    onSlide("notes", text("note", "Ask who doubts it.")),
    onSlide(
      "subslide",
      text("proof", "**Proof.**", "*Step 1: signs.* Two alike.", "$$(-x)^2 = x^2$$", "*Step 2: zero.* Plain. ∎", "So."),
    ),
    onSlide("slide", text("picture", "## A picture", "Drag it.")),
    folded(
      cell(
        "code",
        "drawing",
        `slider({ title: "Tilt", parameters: { a: { min: 0, max: 9, step: 1, value: 1 } } }, ({ a }) => [
  figures.criticalPoints([1, a, 0]),
  \`tilt: \${a}\`,
]);`,
      ),
    ),
    onSlide("subslide", cell("code", "sum", "1 + 1")),
    onSlide("subslide", text("long", ...Array.from({ length: 30 }, (_, line) => `Line ${line + 1}.`))),
    onSlide("slide", text("end", "That was Theorem Z.", "```ts\n" + WIDEST_LINE + "\n```")),
  ],
};
