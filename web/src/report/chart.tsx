import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Chart, Heading, Series } from "../engine/protocol";
import { say, t } from "../i18n";
import { roundStep, ticks, tickText, unpack } from "./numbers";

const HEIGHT = 210;
const [TOP, RIGHT, BOTTOM] = [22, 14, 36];

/** The least distance between the figures of an axis, and the width of a digit, in pixels. */
const [X_SPACING, Y_SPACING, DIGIT] = [56, 30, 6.5];

/** As many as the style sheet has colours for. */
const HUES = 4;

interface Run extends Pick<Series, "style" | "label" | "names"> {
  points: [x: number, y: number][];
  /** Half the width of a bar, in the axis' unit. */
  half: number;
}

function readRun({ x, y, ...rest }: Series): Run {
  const ys = unpack(y);
  const points = Array.from(unpack(x), (value, i): [number, number] => [value, ys[i] ?? Number.NaN]);
  const gaps = points.slice(1).map(([value], i) => Math.abs(value - (points[i]?.[0] ?? 0)) || Infinity);
  const gap = gaps.reduce((least, next) => Math.min(least, next), Infinity);
  return { ...rest, points, half: rest.style !== "bars" ? 0 : gap < Infinity ? gap / 2 : 0.5 };
}

/** An axis that takes in some values between two pixels, with round figures. */
function axis(values: number[], start: number, end: number, spacing: number, roundEnds: boolean) {
  const finite = Float64Array.from(values.filter(Number.isFinite)).sort();
  let [low, high] = [finite[0] ?? 0, finite.at(-1) ?? 1];
  if (high - low <= 1e-9 * Math.abs(high)) [low, high] = [low - 1, high + 1];
  const least = ((high - low) * spacing) / Math.abs(end - start);
  const step = roundStep(finite.every(Number.isInteger) ? Math.max(least, 1) : least);
  if (roundEnds) [low, high] = [Math.floor(low / step + 1e-9) * step, Math.ceil(high / step - 1e-9) * step];
  const at = (value: number) => Math.round(10 * (start + ((value - low) / (high - low)) * (end - start))) / 10;
  return { at, marks: ticks(low, high, step).map((value) => ({ value, at: at(value), text: tickText(value, step) })) };
}

type Scale = (value: number) => number;

function pathOf({ style, points, half }: Run, x: Scale, y: Scale): string {
  let drawing = false;
  const parts = points.map(([u, v]) => {
    const joined = drawing;
    drawing = Number.isFinite(u + v);
    if (!drawing) return "";
    if (style === "bars") return `M${x(u - 0.9 * half)} ${y(0)}V${y(v)}H${x(u + 0.9 * half)}V${y(0)}z`;
    if (style === "dots") return `M${x(u)} ${y(v)}h0`;
    return `${joined ? "L" : "M"}${x(u)} ${y(v)}`;
  });
  return parts.join("");
}

/** The names of dots, leaving out any that would run into another. */
function namesOf(runs: Run[], x: Scale, y: Scale, width: number) {
  const placed: { text: string; x: number; y: number; half: number }[] = [];
  for (const { points, names = [] } of runs) {
    names.forEach((text, i) => {
      const [u = Number.NaN, v = Number.NaN] = points[i] ?? [];
      const half = (text.length * DIGIT) / 2;
      const name = { text, half, x: Math.min(x(u), width - half), y: y(v) - 8 };
      const clear = placed.every(
        (other) => Math.abs(other.x - name.x) > other.half + half || Math.abs(other.y - name.y) > 11,
      );
      if (text && Number.isFinite(u + v) && clear) placed.push(name);
    });
  }
  return placed;
}

function useWidth() {
  const element = useRef<HTMLElement>(null);
  const [width, setWidth] = useState(400);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => setWidth(Math.max(entry?.contentRect.width ?? 0, 200)));
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, []);
  return { element, width };
}

const titleOf = ({ label, unit }: Heading) => (unit ? `${say(label)} (${unit})` : say(label));

export function ChartView({ chart }: { chart: Chart }) {
  const { element, width } = useWidth();
  const runs = useMemo(() => chart.series.map(readRun), [chart]);
  const heights = runs.flatMap(({ points, half }) => points.map(([, v]) => v).concat(half ? [0] : []));
  const y = axis(heights, HEIGHT - BOTTOM, TOP, Y_SPACING, true);
  const left = 8 + DIGIT * Math.max(...y.marks.map(({ text }) => text.length), 1);
  const spans = runs.flatMap(({ points, half }) => points.flatMap(([u]) => [u - half, u + half]));
  const x = axis(spans, left + 6, width - RIGHT, X_SPACING, false);
  // A dashed line is an aid, so the first colour goes to what it is compared with.
  const ranked = runs.toSorted((a, b) => +(a.style === "dashed") - +(b.style === "dashed"));
  const look = (run: Run) => `r-series r-${run.style} r-hue-${ranked.indexOf(run) % HUES}`;
  const [across, up] = [titleOf(chart.x), titleOf(chart.y)];
  return (
    <figure ref={element} class="r-chart">
      <h2>{say(chart.title)}</h2>
      <svg
        viewBox={`0 0 ${width} ${HEIGHT}`}
        height={HEIGHT}
        role="img"
        aria-label={t("Graph of {y} against {x}", { x: across, y: up })}
      >
        <text y="10">{up}</text>
        <text x={width} y={HEIGHT - 4} text-anchor="end">
          {across}
        </text>
        {y.marks.map(({ value, at, text }) => (
          <g key={value}>
            <path class={value === 0 ? "r-axis" : "r-rule"} d={`M${left} ${at}H${width}`} />
            <text x={left - 6} y={at + 4} text-anchor="end">
              {text}
            </text>
          </g>
        ))}
        {x.marks.map(({ value, at, text }) => (
          <g key={value}>
            <path class="r-axis" d={`M${at} ${HEIGHT - BOTTOM}v4`} />
            <text x={at} y={HEIGHT - BOTTOM + 16} text-anchor="middle">
              {text}
            </text>
          </g>
        ))}
        {runs.map((run, i) => (
          <path key={i} class={look(run)} d={pathOf(run, x.at, y.at)} />
        ))}
        {namesOf(runs, x.at, y.at, width).map((name, i) => (
          <text key={i} class="r-dot-name" x={name.x} y={name.y} text-anchor="middle">
            {name.text}
          </text>
        ))}
      </svg>
      {runs.length > 1 && (
        <figcaption>
          {runs.map(
            (run, i) =>
              say(run.label) && (
                <span key={i}>
                  <svg viewBox="0 0 20 10" width="20" aria-hidden="true">
                    <path
                      class={look(run)}
                      d={run.style === "bars" ? "M5 0h10v10H5z" : run.style === "dots" ? "M10 5h0" : "M1 5h18"}
                    />
                  </svg>
                  {say(run.label)}
                </span>
              ),
          )}
        </figcaption>
      )}
    </figure>
  );
}
