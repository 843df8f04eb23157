import type { CheckReport, ExerciseReport, SliderFrame, SliderSpec } from "../../../src/notebook/protocol";

/** What an output looks like. Every `html` is sanitised, with its mathematics typeset. */
export type OutputView =
  | { kind: "image"; src: string; alt: string; width?: number; height?: number }
  | { kind: "html"; html: string }
  | { kind: "text" | "error"; html: string };

/** One output, ready to show, with the reports that its MIME bundle carried. */
export type OutputData = OutputView & {
  check?: CheckReport;
  exercise?: ExerciseReport;
  /** Set on the output that declares a slider. The slider's frames follow it. */
  slider?: SliderSpec;
  frame?: SliderFrame;
};

export interface CodeCellData {
  /** The cell's id in the notebook and in both downloads. */
  id: string;
  source: string;
  tags: string[];
  outputs: OutputData[];
  /** The code is out of sight until the reader opens it, as Jupyter's `source_hidden` asks. */
  folded?: true;
}

export interface LessonData {
  /** The last part of the lesson's route. */
  topic: string;
  fileName: string;
  /** The code cells that are not empty, in order. */
  cells: CodeCellData[];
  /** URLs, with the site's base path. */
  downloads: { executed: string; student: string };
}

export type Block =
  | { kind: "heading"; level: 2 | 3 | 4 | 5 | 6; id: string; html: string }
  | { kind: "prose"; html: string }
  | { kind: "cell"; index: number };

/** Blocks go by their positions in the page. */
export interface Slide {
  blocks: number[];
  /** Those of its blocks that wait for a key press. */
  fragments: number[];
  /** Blocks for the lecturer, which are not on the slide. */
  notes: number[];
}

export interface PageData {
  lesson: LessonData;
  titleHtml: string;
  blocks: Block[];
  slides: Slide[];
  anchors: string[];
  toc: { value: string; id: string; level: number }[];
}

/** A lesson as the course index lists it. */
export interface LessonSummary {
  url: string;
  /** The number in the notebook's file name. */
  number?: number;
  isAppendix: boolean;
  titleHtml: string;
  description: string;
  statements: { name: string; url: string }[];
}
