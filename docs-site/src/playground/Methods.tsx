import type { ReactNode } from "react";
import { areaData, Dot, pathData, Stretched } from "./drawing";
import styles from "./playground.module.css";
import type { Goal, MethodName, MethodResult, Scene, Solution, Spot } from "./types";

const METHODS: Record<MethodName, { title: string; idea: string }> = {
  algorithm1: { title: "Algorithm 1", idea: "Average f over a window, and shrink it." },
  algorithm3: { title: "Algorithm 3", idea: "Add the parabola ½tx², and fade it." },
  throughFolds: { title: "The walk through folds", idea: "As Algorithm 1, but t may grow for a while." },
};

const verdictsFor = (goal: Goal): Record<MethodResult["verdict"], string> => ({
  global: `✓ Finds the global ${goal}`,
  tie: "✓ Stops at a tie",
  local: `✗ Finds a local ${goal} only`,
  fold: "✗ Stops at a fold",
  unfinished: "✗ Does not finish",
  inapplicable: "Does not apply",
});

/** The share of the picture's height that shows f, under the path. */
const FLOOR = 0.26;

function PathPicture({ picture, scene }: { picture: NonNullable<MethodResult["picture"]>; scene: Scene }): ReactNode {
  const lift = ([x, t]: Spot): Spot => [x, FLOOR + (0.97 - FLOOR) * t];
  const path = picture.path.map(lift);
  const isMaximum = scene.goal === "maximum";
  const wells = scene.curve.map(([x, y]): Spot => [x, FLOOR * Math.min(1, isMaximum ? 1 - y : y)]);
  // The labels stand on the side where the path does not end.
  const side = path.at(-1)![0] < 0.35 ? ({ x: "100%", textAnchor: "end" } as const) : {};
  return (
    <svg
      role="img"
      aria-label={`The path of the minimiser as t falls from ${picture.t0}, above the wells of ${isMaximum ? "−f" : "f"}`}
    >
      <Stretched>
        <path className={styles.wells} d={areaData(wells, 0)} />
        <path className={styles.trace} d={pathData([lift([0, 0]), lift([1, 0])])} />
        <path
          className={styles.target}
          d={scene.minima
            .map(([x]) =>
              pathData([
                [x, 0],
                [x, 1],
              ]),
            )
            .join("")}
        />
        <path className={styles.route} d={pathData(path)} />
      </Stretched>
      <g className={styles.axes}>
        <text {...side} dy="0.8em">
          t = {picture.t0}
        </text>
        <text {...side} y={`${100 * (1 - FLOOR)}%`} dy="-0.35em">
          t = 0
        </text>
        <text x="100%" y="100%" dy="1.1em" textAnchor="end" className={styles.axisName}>
          {scene.variable}
        </text>
      </g>
      {picture.folds.map((fold, i) => (
        <Dot key={i} at={lift(fold)} r={3.5} className={styles.fold} />
      ))}
      <Dot at={path.at(-1)!} r={5} className={styles.arrival} />
    </svg>
  );
}

/** The three trajectory methods side by side. */
export default function Methods({ solution, isComplete }: { solution: Solution; isComplete: boolean }): ReactNode {
  const { answer, methods, scene } = solution;
  return (
    <div className={styles.methods}>
      {(Object.keys(METHODS) as MethodName[]).map((name) => {
        const result = methods?.[name];
        return (
          <section key={name} aria-label={METHODS[name].title} data-verdict={result?.verdict}>
            <h3>{METHODS[name].title}</h3>
            <p className={styles.note}>{METHODS[name].idea}</p>
            {result?.picture && scene && <PathPicture picture={result.picture} scene={scene} />}
            {result && <p className={styles.verdict}>{verdictsFor(answer?.goal ?? "minimum")[result.verdict]}</p>}
            <p>{result?.explanation ?? (isComplete ? "Not run." : "Working…")}</p>
          </section>
        );
      })}
    </div>
  );
}
