// What part of the ground is on show, and how that changes.

import type { Bounds, Position } from "./scene";

/** The position at the middle of the canvas, and CSS pixels per metre. */
export interface Camera extends Position {
  scale: number;
}

export interface Size {
  width: number;
  height: number;
}

/** A rectangle in CSS pixels from the canvas' top left corner. */
export interface Box extends Size {
  x: number;
  y: number;
}

/** From a continent across a phone to a tenth of a millimetre across a finger. */
const [LEAST_SCALE, GREATEST_SCALE] = [1e-5, 5e5];

/** The ground shown about a lone point, in metres. */
const LONE_EXTENT = 50;

const clampScale = (scale: number) => Math.min(Math.max(scale, LEAST_SCALE), GREATEST_SCALE);

/** A camera on a canvas: converts between the ground and the screen. */
export class Viewport {
  constructor(
    readonly camera: Camera,
    readonly width: number,
    readonly height: number,
  ) {}

  x({ east }: Position): number {
    return this.width / 2 + (east - this.camera.east) * this.camera.scale;
  }

  y({ north }: Position): number {
    return this.height / 2 - (north - this.camera.north) * this.camera.scale;
  }

  ground(x: number, y: number): Position {
    const { east, north, scale } = this.camera;
    return { east: east + (x - this.width / 2) / scale, north: north - (y - this.height / 2) / scale };
  }

  /** Whether a position is on the canvas or, by a positive margin in pixels, near it. */
  shows(position: Position, margin = 0): boolean {
    const x = this.x(position);
    const y = this.y(position);
    return x >= -margin && y >= -margin && x <= this.width + margin && y <= this.height + margin;
  }

  panned(right: number, down: number): Camera {
    return { ...this.ground(this.width / 2 - right, this.height / 2 - down), scale: this.camera.scale };
  }

  /** Zooms so that the ground under a pixel stays there. */
  zoomed(factor: number, x = this.width / 2, y = this.height / 2): Camera {
    return placed(this.ground(x, y), x, y, clampScale(this.camera.scale * factor), this);
  }
}

function placed({ east, north }: Position, x: number, y: number, scale: number, size: Size): Camera {
  return { east: east - (x - size.width / 2) / scale, north: north + (y - size.height / 2) / scale, scale };
}

export const middle = (b: Bounds): Position => ({ east: (b.west + b.east) / 2, north: (b.south + b.north) / 2 });

function fitWithin(bounds: Bounds, room: Box, size: Size): Camera {
  // The margin holds labels and ellipses.
  const margin = Math.min(Math.max(Math.min(room.width, room.height) * 0.13, 22), 64);
  const [wide, high] = [bounds.east - bounds.west, bounds.north - bounds.south];
  const lone = wide + high > 0 ? 0 : LONE_EXTENT;
  const usable = (side: number) => Math.max(side - 2 * margin, side / 3);
  const scale = Math.min(usable(room.width) / (wide || lone), usable(room.height) / (high || lone));
  return placed(middle(bounds), room.x + room.width / 2, room.y + room.height / 2, clampScale(scale), size);
}

/** In pixels: a point keeps this far from the inset, which leaves room for its name and its lines. */
const CLEARANCE = 36;

/** The largest view of some ground that keeps clear of an inset in the top right corner, giving way no more than it must. */
export function fit(bounds: Bounds, size: Size, inset?: Box, extent: Position[] = [bounds]): Camera {
  const whole = { x: 0, y: 0, width: size.width, height: size.height };
  const centred = fitWithin(bounds, whole, size);
  if (!inset) return centred;
  const top = inset.y + inset.height;
  const isClear = (camera: Camera) => {
    const view = new Viewport(camera, size.width, size.height);
    return extent.every((p) => view.x(p) < inset.x - CLEARANCE || view.y(p) > top + CLEARANCE);
  };
  const beside = (share: number) => ({ ...whole, width: size.width - share * (size.width - inset.x) });
  const below = (share: number) => ({ ...whole, y: share * top, height: size.height - share * top });
  const [first, second] = [beside, below].map((room) => {
    const share = [0, 0.25, 0.5, 0.75].find((given) => isClear(fitWithin(bounds, room(given), size))) ?? 1;
    return fitWithin(bounds, room(share), size);
  });
  return (first && second && second.scale > first.scale ? second : first) ?? centred;
}

/** A view is left alone while the work fills at least this share of what it could. */
const LEAST_FILL = 0.55;

/** Whether a view still does for ground that has changed, so that typing does not keep it moving. */
export function stillSuits(view: Viewport, bounds: Bounds, best: Camera): boolean {
  const corners = [bounds, { east: bounds.west, north: bounds.south }];
  return corners.every((corner) => view.shows(corner, -10)) && view.camera.scale >= LEAST_FILL * best.scale;
}

/** The camera a share of the way from one to another, moving so that the ground seems to travel straight. */
export function between(from: Camera, to: Camera, share: number): Camera {
  const mix = (a: number, b: number) => a + (b - a) * share;
  return {
    east: mix(from.east, to.east),
    north: mix(from.north, to.north),
    scale: 1 / mix(1 / from.scale, 1 / to.scale),
  };
}
