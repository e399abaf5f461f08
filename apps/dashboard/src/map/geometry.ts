import type { NetworkMap } from '@icnlab/workbench';
import type { Size } from '../canvas.js';

const MARGIN_PX = 36;
const MAX_ZOOM = 60;

/** In CSS pixels. */
export interface Spot {
  readonly x: number;
  readonly y: number;
}

/** Which part of the map is shown: a magnification about the middle of the frame, then a shift in pixels. */
export interface Camera extends Spot {
  readonly zoom: number;
}

/** The whole map. */
export const OVERVIEW: Camera = { zoom: 1, x: 0, y: 0 };

/** What is selected on the map. */
export interface Selection {
  readonly router?: number;
  readonly link?: number;
}

/** Where each router is drawn. */
export function project({ routers }: NetworkMap, { width, height }: Size, camera: Camera): Spot[] {
  const span = (axis: keyof Spot): number =>
    2 * routers.reduce((most, router) => Math.max(most, Math.abs(router[axis] - 0.5)), 0.01);
  const scale =
    camera.zoom * Math.min((width - 2 * MARGIN_PX) / span('x'), (height - 2 * MARGIN_PX) / span('y'));
  return routers.map(({ x, y }) => ({
    x: width / 2 + camera.x + (x - 0.5) * scale,
    y: height / 2 + camera.y + (y - 0.5) * scale,
  }));
}

/** The camera after zooming about a spot, which is measured from the middle of the frame and stays where it is. */
export function zoomed(camera: Camera, factor: number, about: Spot = OVERVIEW): Camera {
  const zoom = Math.min(MAX_ZOOM, camera.zoom * factor);
  const growth = zoom / camera.zoom;
  return zoom <= 1
    ? OVERVIEW
    : { zoom, x: about.x + (camera.x - about.x) * growth, y: about.y + (camera.y - about.y) * growth };
}

/** How large to draw routers: a fifth of the usual link, so that they neither touch nor look lost. */
export function radiusOf({ links }: NetworkMap, spots: readonly Spot[], zoom: number): number {
  const lengths = Float64Array.from(links, ({ a, b }) =>
    Math.hypot(spots[a].x - spots[b].x, spots[a].y - spots[b].y),
  ).sort();
  const roomPx = (70 * zoom) / Math.sqrt(spots.length);
  return Math.max(2.2, Math.min(10, (lengths[lengths.length >> 1] ?? Infinity) / 5, roomPx));
}

/** The camera that brings some routers close, with room about them. */
export function framing(map: NetworkMap, size: Size, routers: readonly number[]): Camera {
  const all = project(map, size, OVERVIEW);
  const [across, down] = (['x', 'y'] as const).map((axis) => {
    const values = routers.map((router) => all[router][axis]);
    return {
      middle: (Math.min(...values) + Math.max(...values)) / 2,
      span: Math.max(...values) - Math.min(...values),
    };
  });
  const closest = Math.max(2, Math.sqrt(all.length) / 3);
  const zoom = Math.min(
    closest,
    (size.width - 4 * MARGIN_PX) / across.span,
    (size.height - 4 * MARGIN_PX) / down.span,
  );
  if (!(zoom > 1.3)) return OVERVIEW;
  return { zoom, x: zoom * (size.width / 2 - across.middle), y: zoom * (size.height / 2 - down.middle) };
}

function leastBy<T>(items: readonly T[], cost: (item: T) => number, limit = Infinity): number | undefined {
  let best: number | undefined;
  for (const [index, item] of items.entries()) if (cost(item) < limit) [best, limit] = [index, cost(item)];
  return best;
}

function distanceToSegment({ x, y }: Spot, a: Spot, b: Spot): number {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const along = Math.max(0, Math.min(1, ((x - a.x) * dx + (y - a.y) * dy) / (dx * dx + dy * dy || 1)));
  return Math.hypot(x - a.x - along * dx, y - a.y - along * dy);
}

/** The router at a spot, or else the link, or else nothing. */
export function pick({ links }: NetworkMap, spots: readonly Spot[], at: Spot, radiusPx: number): Selection {
  const router = leastBy(spots, ({ x, y }) => Math.hypot(x - at.x, y - at.y), radiusPx + 5);
  if (router !== undefined) return { router };
  return { link: leastBy(links, ({ a, b }) => distanceToSegment(at, spots[a], spots[b]), 7) };
}

/** The nearest router in a direction, where being off to the side counts double. */
export function routerToward(spots: readonly Spot[], from: Spot, direction: Spot): number | undefined {
  return leastBy(spots, ({ x, y }) => {
    const ahead = (x - from.x) * direction.x + (y - from.y) * direction.y;
    const aside = Math.abs((x - from.x) * direction.y - (y - from.y) * direction.x);
    return ahead > 0 ? ahead + 2 * aside : Infinity;
  });
}

/** The numbers of a router's links. */
export function linksOf({ links }: NetworkMap, router: number): number[] {
  return links.flatMap(({ a, b }, link) => (a === router || b === router ? [link] : []));
}
