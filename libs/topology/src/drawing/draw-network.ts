import { counted } from '@icnlab/input';
import { escapeXml } from '../escape-xml.js';
import type { Network } from '../network/network.js';
import { ROLES, type Role, type RouterId } from '../topology.js';
import { extentOf, layoutNetwork } from './layout.js';
import type { Point } from './point.js';

const WIDTH = 1000;
const MARGIN = 50;
const LEGEND_HEIGHT = 70;
const MAX_NAMED_ROUTERS = 80;
const MAX_NAME_LENGTH = 18;

/** Colours that stay apart with colour blindness (Okabe and Ito), and shapes that stay apart in grey. */
const MARKERS: Readonly<Record<Role, { colour: string; corners?: readonly number[] }>> = {
  'lower-border': { colour: '#009e73' },
  edge: { colour: '#f0e442', corners: [-1.1, -0.8, 1.1, -0.8, 0, 1.2] },
  'upper-border': { colour: '#e69f00', corners: [-1.1, 0.8, 1.1, 0.8, 0, -1.2] },
  core: { colour: '#0072b2', corners: [-0.9, -0.9, 0.9, -0.9, 0.9, 0.9, -0.9, 0.9] },
  gateway: { colour: '#d55e00', corners: [0, -1.5, 1.5, 0, 0, 1.5, -1.5, 0] },
};

function round(value: number): number {
  return Math.round(value * 10) / 10;
}

function marker(role: Role, { x, y }: Point, radius: number, title = ''): string {
  const { colour, corners } = MARKERS[role];
  if (!corners) return `<circle cx="${x}" cy="${y}" r="${radius}" fill="${colour}">${title}</circle>`;
  const points = corners.map((offset, index) => round((index % 2 === 0 ? x : y) + offset * radius));
  return `<polygon points="${points.join(' ')}" fill="${colour}">${title}</polygon>`;
}

function domainColour(domain: number): string {
  const shades = ['#cfe8d5', '#f9dfc0', '#e3d5f0', '#f6d0d8', '#cde7f0', '#eeeab5', '#dcd6cc', '#d3d9f7'];
  return shades[domain % shades.length];
}

function segment(from: Point, to: Point): string {
  return `M${from.x} ${from.y}L${to.x} ${to.y}`;
}

/** A standalone SVG of the network: a marker for each router's role, a shade for each domain, and a legend. */
export function drawNetwork(network: Network): string {
  const layout = layoutNetwork(network);
  const { least, most } = extentOf(layout, 'y');
  const scale = WIDTH - 2 * MARGIN;
  const points = layout.map(({ x, y }) => ({
    x: round(MARGIN + x * scale),
    y: round(MARGIN + (y - least) * scale),
  }));
  const mapHeight = Math.round((most - least) * scale + 2 * MARGIN);
  const height = mapHeight + LEGEND_HEIGHT;
  const radius = round(Math.max(1.5, Math.min(8, 80 / Math.sqrt(network.size))));
  const caption = [
    counted(network.size, 'router'),
    counted(network.links.length, 'link'),
    counted(network.domains.length, 'edge domain'),
  ].join(', ');

  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" font-family="sans-serif" role="img">`,
    `<title>${caption}</title>`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    `<g fill="none" stroke-width="${round(4 * radius)}" stroke-linecap="round">`,
    ...domainShades(network, points),
    '</g>',
    `<g fill="none" stroke-width="${round(Math.max(0.4, radius / 6))}" stroke-opacity="0.7">`,
    ...network.links.map(({ a, b }) => {
      const inCore = network.domainOf(a) < 0 && network.domainOf(b) < 0;
      return `<path d="${segment(points[a], points[b])}" stroke="${inCore ? MARKERS.core.colour : '#777'}"/>`;
    }),
    '</g>',
    `<g stroke="#222" stroke-width="${round(radius / 10)}">`,
    ...points.map((point, router) => marker(network.role(router), point, radius, tooltip(network, router))),
    '</g>',
    ...(network.size <= MAX_NAMED_ROUTERS ? names(network, points, radius) : []),
    ...legend(network, mapHeight, caption),
    '</svg>',
    '',
  ].join('\n');
}

function domainShades(network: Network, points: readonly Point[]): string[] {
  return network.domains.map((routers, domain) => {
    const segments = routers.flatMap((router) =>
      [router, ...network.neighbours(router)]
        .filter((next) => next >= router && network.domainOf(next) === domain)
        .map((next) => segment(points[router], points[next])),
    );
    return `<path d="${segments.join('')}" stroke="${domainColour(domain)}"/>`;
  });
}

function tooltip(network: Network, router: RouterId): string {
  const { id, label } = network.topology.routers[router];
  const domain = network.domainOf(router);
  const facts = [...network.roles(router), ...(domain < 0 ? [] : [`domain ${domain}`])].join(', ');
  return `<title>${escapeXml(`${label ? `${id} (${label})` : id}: ${facts}`)}</title>`;
}

/** Each name goes below its router, or else above it, or is left to the tooltip if it would cover another. */
function names(network: Network, points: readonly Point[], radius: number): string[] {
  const written: (Point & { halfWidth: number })[] = points.map(({ x, y }) => ({
    x,
    y: y + 4,
    halfWidth: radius,
  }));
  const texts = network.topology.routers.flatMap(({ id, label }, router) => {
    const letters = [...(label && label !== id ? `${id} ${label}` : id)];
    const name =
      letters.length > MAX_NAME_LENGTH
        ? `${letters.slice(0, MAX_NAME_LENGTH - 1).join('')}…`
        : letters.join('');
    const halfWidth = 3.1 * name.length;
    const x = round(Math.min(WIDTH - halfWidth, Math.max(halfWidth, points[router].x)));
    const y = [points[router].y + radius + 14, points[router].y - radius - 6].find((baseline) =>
      written.every(
        (other) => Math.abs(other.y - baseline) > 12 || Math.abs(other.x - x) > other.halfWidth + halfWidth,
      ),
    );
    if (y === undefined) return [];
    written.push({ x, y, halfWidth });
    return [`<text x="${x}" y="${round(y)}">${escapeXml(name)}</text>`];
  });
  return ['<g font-size="11" text-anchor="middle" fill="#222">', ...texts, '</g>'];
}

function legend(network: Network, top: number, caption: string): string[] {
  const columns = [0, 175, 305, 480, 605, 745];
  const y = top + 15;
  const entry = (column: number, symbol: (at: Point) => string, text: string): string => {
    const x = MARGIN + columns[column];
    return `<g stroke="#222" stroke-width="0.7">${symbol({ x, y })}</g><text x="${x + 16}" y="${y + 4}">${text}</text>`;
  };
  const shade = ({ x }: Point): string =>
    `<circle cx="${x}" cy="${y}" r="11" fill="${domainColour(0)}" stroke="none"/>`;
  return [
    '<g font-size="13" fill="#222">',
    ...ROLES.map((role, column) => {
      const count = network.ids.filter((_, router) => network.role(router) === role).length;
      return entry(column, (at) => marker(role, at, 7), `${role} (${count})`);
    }),
    entry(ROLES.length, shade, 'shaded: edge domains'),
    `<text x="${MARGIN - 7}" y="${y + 34}" fill="#555">${caption}</text>`,
    '</g>',
  ];
}
