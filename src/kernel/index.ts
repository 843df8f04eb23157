export { type ExerciseResult, exerciseResults } from "./exercises.js";
export {
  DEFAULT_CELL_TIMEOUT_SECONDS,
  executeNotebook,
  executeNotebooks,
  type ExecuteOptions,
  type Execution,
  type Failure,
  type Job,
  type Progress,
} from "./execute.js";
export { findNotebooks, writeAtomically } from "./files.js";
export {
  type Cell,
  type CodeCell,
  KERNELSPEC,
  type MimeBundle,
  type Notebook,
  type Output,
  serializeNotebook,
  type TextCell,
} from "./nbformat.js";
export { readNotebook } from "./read.js";
export { type Sampled, withoutSolutions, withSamples } from "./marking/student-copy.js";
