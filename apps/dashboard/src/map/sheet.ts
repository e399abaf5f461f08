import type { Size } from '../canvas.js';
import type { Spot } from './geometry.js';

/** A canvas, and where the routers lie on it. */
export interface Sheet {
  readonly context: CanvasRenderingContext2D;
  readonly size: Size;
  readonly spots: readonly Spot[];
  readonly radiusPx: number;
  colour(name: string): string;
}
