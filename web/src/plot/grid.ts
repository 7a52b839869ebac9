// The coordinate grid, in the job's unit of length.

import { roundStep, ticks, tickText } from "../report/numbers";
import type { Brush } from "./brush";
import type { Space } from "./labels";

/** The least distance between grid lines in pixels: room for a seven-figure coordinate. */
const LEAST_MESH = 60;
const TEXT_SIZE = 10;

interface Mesh {
  step: number;
  /** Each grid line's coordinate and pixel. */
  eastings: [number, number][];
  northings: [number, number][];
}

function meshOf({ view }: Brush, metres: number): Mesh {
  const step = roundStep(LEAST_MESH / view.camera.scale / metres);
  const [low, high] = [view.ground(0, view.height), view.ground(view.width, 0)];
  const at = (value: number) => ({ east: value * metres, north: value * metres });
  return {
    step,
    eastings: ticks(low.east / metres, high.east / metres, step).map((value) => [value, view.x(at(value))]),
    northings: ticks(low.north / metres, high.north / metres, step).map((value) => [value, view.y(at(value))]),
  };
}

export function paintGrid(brush: Brush, metres: number): void {
  const { ctx, view, density } = brush;
  const { eastings, northings } = meshOf(brush, metres);
  const sharp = (pixel: number) => Math.round(pixel * density) / density;
  brush.use({ colour: "grid", width: 1 });
  for (const [, x] of eastings) ctx.fillRect(sharp(x), 0, 1 / density, view.height);
  for (const [, y] of northings) ctx.fillRect(0, sharp(y), view.width, 1 / density);
}

/** Writes eastings along the foot and northings up the left edge, as on a map sheet. */
export function paintGridFigures(brush: Brush, space: Space, metres: number): void {
  const { ctx, view } = brush;
  const { step, eastings, northings } = meshOf(brush, metres);
  const edge = TEXT_SIZE - 1;
  brush.font(TEXT_SIZE);
  for (const [value, x] of eastings) {
    const text = tickText(value, step);
    const half = ctx.measureText(text).width / 2;
    if (x - half < 2 * edge || x + half > view.width - 2) continue;
    brush.write(text, x, view.height - edge + 1, "muted");
    space.take({ x: x - half, y: view.height - 1.5 * edge, width: 2 * half, height: 2 * edge });
  }
  ctx.save();
  ctx.rotate(-Math.PI / 2);
  for (const [value, y] of northings) {
    const text = tickText(value, step);
    const half = ctx.measureText(text).width / 2;
    if (y - half < 2 || y + half > view.height - 2 * edge) continue;
    brush.write(text, -y, edge, "muted");
    space.take({ x: 0, y: y - half, width: 1.5 * edge, height: 2 * half });
  }
  ctx.restore();
}
