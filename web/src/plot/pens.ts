// How each kind of line looks. Kinds differ in width or dash as well as in colour.

import { StrokeConstruction, StrokeLeg, StrokeOff, StrokeResult, StrokeSight, StrokeSuspect } from "../engine/protocol";
import type { Colour } from "./palette";
import type { Line } from "./scene";

export interface Pen {
  colour: Colour;
  width: number;
  dash?: number[];
}

/** For whatever belongs to another sheet. */
export const BACKGROUND: Pen = { colour: "faint", width: 1 };

const PENS: Record<number, Pen> = {
  [StrokeOff]: { colour: "muted", width: 1.25, dash: [0.5, 4] },
  [StrokeConstruction]: { colour: "muted", width: 0.75 },
  [StrokeSight]: { colour: "muted", width: 1.1, dash: [6, 4] },
  [StrokeLeg]: { colour: "ink", width: 1.6 },
  [StrokeResult]: { colour: "accent", width: 2.25 },
  [StrokeSuspect]: { colour: "fault", width: 3 },
};

export const penFor = (stroke: number): Pen => PENS[stroke] ?? BACKGROUND;

/** What the colour of a line stands for. */
export type Colouring = "kind" | "standardised" | "redundancy";

export interface Grade extends Pen {
  label: string;
  holds: (value: number) => boolean;
}

/** From good to bad. Redundancy is graded as is usual in network design: below 0.01 a reading is unchecked. */
export const GRADES: Record<Exclude<Colouring, "kind">, Grade[]> = {
  standardised: [
    { label: "< 1", holds: (w) => Math.abs(w) < 1, colour: "good", width: 1 },
    { label: "1–2", holds: (w) => Math.abs(w) < 2, colour: "accent", width: 1.7 },
    { label: "2–3", holds: (w) => Math.abs(w) < 3, colour: "caution", width: 2.5 },
    { label: "≥ 3", holds: (w) => Math.abs(w) >= 3, colour: "fault", width: 3.5 },
  ],
  redundancy: [
    { label: "≥ 0.3", holds: (r) => r >= 0.3, colour: "good", width: 1 },
    { label: "0.1–0.3", holds: (r) => r >= 0.1, colour: "accent", width: 1.7 },
    { label: "0.01–0.1", holds: (r) => r >= 0.01, colour: "caution", width: 2.5 },
    { label: "< 0.01", holds: (r) => r < 0.01, colour: "fault", width: 3.5 },
  ],
};

/** All pens in the order of drawing: the more a line matters, the later. */
export const LAYERS: Pen[] = [
  BACKGROUND,
  ...[StrokeOff, StrokeConstruction, StrokeSight, StrokeLeg, StrokeResult, StrokeSuspect].map(penFor),
  ...Object.values(GRADES).flat(),
];

export function penOfLine(line: Line, colouring: Colouring): Pen {
  if (line.behind) return BACKGROUND;
  if (colouring === "kind" || line.stroke === StrokeOff) return penFor(line.stroke);
  const value = line[colouring];
  return GRADES[colouring].find((grade) => grade.holds(value)) ?? BACKGROUND;
}
