import { createContext } from "react";
import type { LessonData } from "../lesson/types";
import type { Edits } from "./edits/useEdits";
import type { Session } from "./Session";

/** What the cells and the toolbar of one lesson share. */
export interface Live {
  lesson: LessonData;
  session: Session;
  edits: Edits;
}

export const LiveContext = createContext<Live | undefined>(undefined);
