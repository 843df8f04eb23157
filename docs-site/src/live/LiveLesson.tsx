import useBaseUrl from "@docusaurus/useBaseUrl";
import { type ReactNode, useEffect, useMemo } from "react";
import type { LessonData } from "../lesson/types";
import { LiveContext } from "./context";
import StorageNotices from "./edits/StorageNotices";
import { useEdits } from "./edits/useEdits";
import LessonToolbar from "./LessonToolbar";
import "./live.css";
import { Session } from "./Session";

const startWorker = (): Worker =>
  new Worker(/* webpackChunkName: "cells-worker" */ new URL("./worker/main.ts", import.meta.url));

/** Wraps the body of a lesson's page, and gives its cells their session and their stored edits. */
export default function LiveLesson({ lesson, children }: { lesson: LessonData; children: ReactNode }): ReactNode {
  const session = useMemo(() => new Session(lesson.cells, startWorker), [lesson]);
  useEffect(() => () => session.stop(), [session]);
  // Sites under different base paths of one host share its storage.
  const edits = useEdits(lesson, useBaseUrl(`/course/${lesson.topic}`), session);
  const live = { lesson, session, edits };
  return (
    <LiveContext value={live}>
      {lesson.cells.length > 0 && <LessonToolbar {...live} />}
      <StorageNotices edits={edits} topic={lesson.topic} />
      {children}
    </LiveContext>
  );
}
