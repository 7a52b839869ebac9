// A map of one quantity, drawn in bands as heights are on a chart.

import type { Shading } from "../engine/protocol";
import { roundStep, ticks, unpack } from "../report/numbers";
import type { Brush } from "./brush";

export interface Bands {
  shading: Shading;
  /** The values at which one band gives way to the next, rising. */
  breaks: number[];
  /** White, and the more opaque the higher the band. */
  mask: HTMLCanvasElement;
}

const MOST_BREAKS = 6;

/** The map is interpolated to about this many pixels across, so that bands have smooth edges. */
const FINENESS = 480;

/** How strongly a band is tinted. Lines and labels must stay legible on the darkest. */
export const bandOpacity = (band: number, breaks: number) => 0.03 + (0.45 * band) / Math.max(breaks, 1);

/** Round values that divide a map. Errors soar near a weak spot, so the top tenth is one band. */
export function breaksOf(values: Float64Array): number[] {
  const sorted = values.filter(Number.isFinite).sort();
  const [least = 0, high = 0] = [sorted[0], sorted[Math.floor(sorted.length * 0.9)]];
  if (!(high > least)) return [];
  if (least <= 0 || high < 8 * least) {
    return ticks(least, high, roundStep((high - least) / MOST_BREAKS)).filter((value) => value > least);
  }
  const breaks = [roundStep(least * 1.05)];
  for (let last = breaks[0] ?? high; last < high && breaks.length < MOST_BREAKS; breaks.push(last)) {
    last = roundStep(last * 1.05);
  }
  return breaks;
}

export function readBands(shading: Shading): Bands {
  const values = unpack(shading.values);
  const [columns, rows] = [shading.columns, Math.floor(values.length / shading.columns)];
  const breaks = breaksOf(values);
  const mask = document.createElement("canvas");
  if (!(rows > 0 && rows < Infinity)) return { shading, breaks, mask };
  const fine = Math.ceil(FINENESS / Math.max(columns, rows));
  const image = new ImageData(columns * fine, rows * fine);
  const value = (column: number, row: number) =>
    values[Math.min(row, rows - 1) * columns + Math.min(column, columns - 1)] ?? 0;
  for (let y = 0; y < image.height; y++) {
    const v = Math.max(rows - (y + 0.5) / fine - 0.5, 0);
    const row = Math.floor(v);
    for (let x = 0; x < image.width; x++) {
      const u = Math.max((x + 0.5) / fine - 0.5, 0);
      const column = Math.floor(u);
      const south = value(column, row) * (column + 1 - u) + value(column + 1, row) * (u - column);
      const north = value(column, row + 1) * (column + 1 - u) + value(column + 1, row + 1) * (u - column);
      let here = south + (north - south) * (v - row);
      if (Number.isNaN(here)) here = value(Math.round(u), Math.round(v));
      if (Number.isNaN(here)) continue;
      let band = 0;
      while (band < breaks.length && here >= (breaks[band] ?? 0)) band++;
      image.data[4 * (y * image.width + x) + 3] = 255 * bandOpacity(band, breaks.length);
    }
  }
  [mask.width, mask.height] = [image.width, image.height];
  mask.getContext("2d")?.putImageData(image, 0, 0);
  return { shading, breaks, mask };
}

/** Must be the first thing painted, since it recolours all that is on the canvas. */
export function paintBands({ ctx, view, palette }: Brush, { shading, mask }: Bands): void {
  const [east = 0, north = 0, cell = 0] = unpack(shading.grid);
  const width = shading.columns * cell * view.camera.scale;
  const height = (width * mask.height) / mask.width;
  ctx.drawImage(mask, view.x({ east, north }), view.y({ east, north }) - height, width, height);
  ctx.globalCompositeOperation = "source-in";
  ctx.fillStyle = palette.shade;
  ctx.fillRect(0, 0, view.width, view.height);
  ctx.globalCompositeOperation = "source-over";
}
