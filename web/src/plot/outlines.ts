// Paths, areas, circles, angle marks, and the magnified arrows, ellipses and clouds.

import type { Form } from "../engine/protocol";
import { say } from "../i18n";
import { type Brush, clip } from "./brush";
import type { Label, Space } from "./labels";
import { BACKGROUND, type Pen, penFor } from "./pens";
import { distance, type Outline, type Position, type Scene } from "./scene";

/** Where an outline's label belongs, in pixels, and how far from there it must keep. */
type Anchor = Pick<Label, "x" | "y" | "gap">;

interface Drawing {
  brush: Brush;
  space?: Space;
  outline: Outline;
  first: Position;
  /** How many angle marks already stand at the same point. */
  nested: number;
  /** The usual distance between points, within which marks must find room. */
  spacing: number;
}

const ORIGIN = { east: 0, north: 0 };

/** Beyond this many pixels, a canvas draws circles inexactly and dashes them slowly. */
const HUGE_RADIUS = 4000;

function polyline({ brush, space }: Drawing, points: Position[]): void {
  const { ctx, view } = brush;
  const whole = points.every((p) => view.shows(p, HUGE_RADIUS));
  ctx.beginPath();
  points.forEach((p, i) => {
    const before = points[i - 1] ?? p;
    if (whole) ctx.lineTo(view.x(p), view.y(p));
    else brush.segment(before, p);
    const ends = space && clip(view, before, p);
    if (ends) space.cross(ends);
  });
  ctx.stroke();
}

function mean({ view }: Brush, points: Position[]): Anchor {
  const sum = (of: (p: Position) => number) => points.reduce((total, p) => total + of(p), 0) / points.length;
  return { x: sum((p) => view.x(p)), y: sum((p) => view.y(p)), gap: 0 };
}

function path(drawing: Drawing): Anchor {
  const { points } = drawing.outline;
  polyline(drawing, points);
  return mean(drawing.brush, points.slice((points.length - 1) >> 1, (points.length >> 1) + 1));
}

function area(drawing: Drawing): Anchor {
  const { brush, outline, first } = drawing;
  const { ctx, view } = brush;
  ctx.beginPath();
  for (const p of outline.points) ctx.lineTo(view.x(p), view.y(p));
  brush.tint(0.09);
  polyline(drawing, [...outline.points, first]);
  return mean(brush, outline.points);
}

function circle(drawing: Drawing): Anchor {
  const { brush, outline, first } = drawing;
  const { view } = brush;
  const radius = Math.abs(outline.radius);
  const pixels = radius * view.camera.scale;
  // Of a huge circle, only the part that faces the canvas is drawn.
  const half = pixels > HUGE_RADIUS ? (Math.PI * HUGE_RADIUS) / pixels : Math.PI;
  const facing = Math.atan2(view.camera.north - first.north, view.camera.east - first.east);
  const steps = Math.ceil(Math.min(Math.max(pixels, 32), 720));
  const points = Array.from({ length: steps + 1 }, (_, i) => {
    const angle = facing + half * ((2 * i) / steps - 1);
    return { east: first.east + radius * Math.cos(angle), north: first.north + radius * Math.sin(angle) };
  });
  polyline(drawing, points);
  return { x: view.x(first) + pixels * Math.SQRT1_2, y: view.y(first) - pixels * Math.SQRT1_2, gap: 0 };
}

/** The radii of angle marks in pixels. A wide one stays small, lest it be taken for an ellipse. */
const [NARROW_MARK, WIDE_MARK, LEAST_MARK] = [24, 11, 10];

/** An arc with an arrowhead, which shows from which line and which way round the angle is turned. */
function angle({ brush, space, outline, first, nested, spacing }: Drawing): Anchor | undefined {
  const { ctx, view } = brush;
  const [, from = first, to = first] = outline.points;
  const room = 0.4 * Math.min(distance(first, from), distance(first, to), spacing) * view.camera.scale;
  if (room < LEAST_MARK || !view.shows(first, 2 * NARROW_MARK)) return undefined;
  const [x, y] = [view.x(first), view.y(first)];
  const start = Math.atan2(view.y(from) - y, view.x(from) - x);
  const sweep = (Math.atan2(view.y(to) - y, view.x(to) - x) - start + 2 * Math.PI) % (2 * Math.PI);
  const radius = Math.min(sweep < 0.55 * Math.PI ? NARROW_MARK : WIDE_MARK, room) + 6 * (nested % 4);
  const on = (turn: number) => ({ x: x + radius * Math.cos(start + turn), y: y + radius * Math.sin(start + turn) });

  ctx.beginPath();
  ctx.arc(x, y, radius, start, start + sweep);
  ctx.stroke();
  const head = 5;
  const tip = on(sweep);
  if (sweep * radius > head) brush.arrowhead(tip.x, tip.y, start + sweep + Math.PI / 2 - head / radius / 2, head);
  for (let turn = 0; turn < sweep; turn += 0.15) space?.touch(on(turn).x, on(turn).y);
  return { ...on(sweep / 2), gap: 0 };
}

function arrow(drawing: Drawing): Anchor {
  const { brush, outline, first } = drawing;
  const { ctx, view, magnified } = brush;
  const [, vector = ORIGIN] = outline.points;
  const tip = {
    east: first.east + (vector.east * magnified) / view.camera.scale,
    north: first.north + (vector.north * magnified) / view.camera.scale,
  };
  polyline(drawing, [first, tip]);
  const length = Math.hypot(vector.east, vector.north) * magnified;
  const heading = Math.atan2(-vector.north, vector.east);
  const [x, y, over] = [view.x(tip), view.y(tip), ctx.lineWidth];
  if (length > 5) brush.arrowhead(x + over * Math.cos(heading), y + over * Math.sin(heading), heading, 9);
  return { x, y, gap: 2 };
}

function ellipse({ brush, outline, first }: Drawing): Anchor {
  const { ctx, view, magnified } = brush;
  const [, major = ORIGIN, minor = ORIGIN] = outline.points;
  const [a, b] = [distance(major, ORIGIN) * magnified, distance(minor, ORIGIN) * magnified];
  const [x, y] = [view.x(first), view.y(first)];
  ctx.beginPath();
  if (a < HUGE_RADIUS) ctx.ellipse(x, y, a, b, Math.atan2(-major.north, major.east), 0, 2 * Math.PI);
  ctx.stroke();
  return { x, y: y + Math.hypot(major.north, minor.north) * magnified + 6, gap: 0 };
}

function cloud({ brush, outline, first }: Drawing): Anchor {
  const { ctx, view, magnified } = brush;
  const [x, y] = [view.x(first), view.y(first)];
  const dot = 1.6;
  ctx.globalAlpha = 0.45;
  for (const { east, north } of outline.points.slice(1)) {
    ctx.fillRect(x + east * magnified - dot / 2, y - north * magnified - dot / 2, dot, dot);
  }
  ctx.globalAlpha = 1;
  return { x, y, gap: 12 };
}

const FORMS: Record<Form, (drawing: Drawing) => Anchor | undefined> = {
  path,
  area,
  circle,
  angle,
  arrow,
  ellipse,
  cloud,
};

export function penOf(outline: Outline, sheet: number): Pen {
  const pen = penFor(outline.stroke);
  if (sheet >= 0 && outline.sheet !== sheet) return BACKGROUND;
  if (outline.form === "arrow" && pen.colour !== "fault") return { colour: "ellipse", width: 1.6 };
  if (outline.form === "angle") return { colour: pen.colour, width: 0.85 };

  return outline.form === "ellipse" ? { ...pen, width: Math.min(pen.width, 1.5) } : pen;
}

/** Ellipses about one point lie too close for labels, so one of each name and look goes into a key, if that tells them apart. */
export function keyedOutlines({ outlines }: Scene): Outline[] {
  const named = outlines.filter(({ form, label }) => (form === "ellipse" || form === "cloud") && say(label));
  const looks = new Map(named.map((outline) => [`${outline.form} ${outline.stroke}`, say(outline.label)]));
  return named.every((outline) => looks.get(`${outline.form} ${outline.stroke}`) === say(outline.label)) ? named : [];
}

/** Draws outlines, with one pen if that is given, and returns their labels. */
export function paintOutlines(
  brush: Brush,
  scene: Scene,
  chosen: (outline: Outline) => boolean,
  { space, pen: only }: { space?: Space; pen?: Pen },
): Label[] {
  const labels: Label[] = [];
  const keyed = keyedOutlines(scene);
  const marks = new Map<string, number>();
  for (const outline of scene.outlines) {
    const [first = ORIGIN] = outline.points;
    const station = outline.form === "angle" ? `${first.east} ${first.north}` : "";
    const nested = marks.get(station) ?? 0;
    marks.set(station, nested + 1);
    if (!chosen(outline)) continue;
    const pen = only ?? penOf(outline, scene.figure.sheet);
    brush.use(pen);
    const anchor = FORMS[outline.form]({ brush, space, outline, first, nested, spacing: scene.spacing });
    const text = say(outline.label);
    if (anchor && text && pen !== BACKGROUND && !keyed.includes(outline))
      labels.push({ ...anchor, text, colour: pen.colour, size: 11, weight: 400 });
  }
  return labels;
}
