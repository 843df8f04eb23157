import { type ReactNode, useMemo } from "react";
import { across, areaData, Dot, pathData, Stretched, up } from "./drawing";
import { movingMean } from "./movingMean";
import styles from "./playground.module.css";
import type { Scene, Spot } from "./types";
import { usePlayback } from "./usePlayback";
import { functionName, WORDS } from "./words";

/** Every so many steps, the window leaves a trace. */
const TRACE_EVERY = 12;

function Axes({ ticks, variable }: Pick<Scene, "ticks" | "variable">): ReactNode {
  return (
    <g className={styles.axes}>
      {ticks.y.map(({ at, label }) => (
        <g key={at}>
          <line x2="100%" y1={up(at)} y2={up(at)} />
          <text y={up(at)} dx={-8} dy="0.32em" textAnchor="end">
            {label}
          </text>
        </g>
      ))}
      {ticks.x.map(({ at, label }) => (
        <text key={at} x={across(at)} y="100%" dy="1.35em" textAnchor="middle">
          {label}
        </text>
      ))}
      <text className={styles.axisName} x="50%" y="100%" dy="2.5em" textAnchor="middle">
        {variable}
      </text>
      <text className={styles.axisName} dy="-0.6em">
        {functionName(variable)}({variable})
      </text>
    </g>
  );
}

/** The graph of f with a window that sinks to the minimum, and the controls that play and scrub it. */
export default function SinkingWindow({ scene }: { scene: Scene }): ReactNode {
  const { goal, variable, curve, heights, minima, walls, ticks, chords } = scene;
  const { sinks, sunk, below } = WORDS[goal];
  const playback = usePlayback(scene);
  const mean = useMemo(() => heights && movingMean(heights), [heights]);
  const graph = useMemo(() => ({ line: pathData(curve), ground: areaData(curve, -1) }), [curve]);

  const lastStep = chords.length - 1;
  const step = Math.round(playback.position * lastStep);
  const { left, right, label } = chords[step];
  const centre = (left[0] + right[0]) / 2;
  const blurred = mean?.((right[0] - left[0]) / 2);
  const valley = blurred?.[Math.round(centre * (blurred.length - 1))];
  const clamp = goal === "minimum" ? Math.min : Math.max;
  const submerged = curve
    .filter(([x]) => left[0] < x && x < right[0])
    .map(([x, y]): Spot => [x, Number.isNaN(y) ? left[1] : clamp(y, left[1])]);
  const traces = chords.slice(0, step).filter((_, i) => i % TRACE_EVERY === 0);
  const labelWidth = Math.max(2, ...ticks.y.map(({ label }) => label.length));

  return (
    <figure className={styles.window}>
      <ul className={styles.legend}>
        <li data-mark="graph">f</li>
        {mean && <li data-mark="mean">μ, its mean over the window</li>}
        <li data-mark="chord">window</li>
        <li data-mark="minimum">{goal}</li>
      </ul>
      <div className={styles.stage} style={{ paddingLeft: `${0.45 * labelWidth + 0.6}rem` }}>
        <svg role="img" aria-label={`The graph of f, with a level window that ${sinks} to the global ${goal}`}>
          <Axes ticks={ticks} variable={variable} />
          <Stretched>
            <path className={styles.ground} d={graph.ground} />
            <path className={styles.water} d={areaData([left, ...submerged, right], left[1])} />
            <path className={styles.trace} d={traces.map((trace) => pathData([trace.left, trace.right])).join("")} />
            {walls.map((x, i) => (
              <path
                key={i}
                className={styles.wall}
                d={pathData([
                  [x, 0],
                  [x, 1],
                ])}
              />
            ))}
            {blurred && <path className={styles.mean} d={pathData(blurred)} />}
            <path className={styles.graph} d={graph.line} />
            <path className={styles.chord} d={pathData([left, right])} />
          </Stretched>
          {valley && <Dot at={[centre, valley[1]]} r={4.5} className={styles.valley} />}
          <Dot at={left} r={4} className={styles.end} />
          <Dot at={right} r={4} className={styles.end} />
          {minima.map((spot, i) => (
            <Dot key={i} at={spot} r={6} className={styles.minimum} />
          ))}
        </svg>
      </div>
      <div className={styles.player}>
        <button type="button" onClick={playback.toggle}>
          {playback.isPlaying ? "Pause" : "Play"}
        </button>
        <input
          type="range"
          aria-label={`How far the window has ${sunk}`}
          aria-valuetext={label}
          max={lastStep}
          value={step}
          onChange={(event) => playback.seek(event.target.valueAsNumber / lastStep)}
        />
        <span>{label}</span>
      </div>
      <figcaption>
        {mean
          ? "μ is flat just where the window’s ends are level. As the window narrows, μ sharpens into f."
          : `No trajectory leads to this ${goal}, so the window is only an illustration: it holds every point ${below} its level.`}
      </figcaption>
    </figure>
  );
}
