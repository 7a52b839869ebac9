// Finds what is under a finger or the mouse.

import type { Pick } from "../report/pick";
import type { Viewport } from "./camera";
import { distance, inFront, type Origin, type Point, type Position, type Scene } from "./scene";

/** What belongs to another sheet counts as this many pixels further away. */
const BEHIND = 4;

/** The nearest point within so many pixels. */
export function pointAt(scene: Scene, view: Viewport, x: number, y: number, reach: number): Point | undefined {
  let nearest: Point | undefined;
  let least = reach;
  for (const p of scene.points) {
    if (Math.abs(view.x(p) - x) > reach) continue;
    const away = Math.hypot(view.x(p) - x, view.y(p) - y) + (inFront(scene, p) ? 0 : BEHIND);
    if (away < least) [nearest, least] = [p, away];
  }
  return nearest;
}

function toSegment(p: Position, from: Position, to: Position): number {
  const [east, north] = [to.east - from.east, to.north - from.north];
  const along = ((p.east - from.east) * east + (p.north - from.north) * north) / (east * east + north * north || 1);
  const share = Math.min(Math.max(along, 0), 1);
  return distance(p, { east: from.east + share * east, north: from.north + share * north });
}

export const pickOf = (p: Point): Pick => ({ sheet: p.sheet, row: p.row, point: p.name });

/** The point or, failing that, the row of the line or outline within so many pixels. */
export function pickAt(scene: Scene, view: Viewport, x: number, y: number, reach: number): Pick | undefined {
  const point = pointAt(scene, view, x, y, reach);
  if (point) return pickOf(point);
  const at = view.ground(x, y);
  let nearest: Pick | undefined;
  let least = reach;
  const consider = ({ sheet, row }: Origin, metres: number, behind = sheet !== scene.figure.sheet) => {
    const away = metres * view.camera.scale + (behind ? BEHIND : 0);
    if (row >= 0 && away < least) [nearest, least] = [{ sheet, row }, away];
  };
  for (const line of scene.lines) consider(line, toSegment(at, line.from, line.to), line.behind);
  for (const outline of scene.outlines) {
    const { form, points, radius } = outline;
    points.forEach((p, i) => {
      if (form === "circle") consider(outline, Math.abs(distance(at, p) - radius));
      if (form === "area" || (form === "path" && i > 0)) consider(outline, toSegment(at, points.at(i - 1) ?? p, p));
    });
  }
  return nearest;
}
