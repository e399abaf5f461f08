import { Graph, layout } from '@dagrejs/dagre';
import type { ChartTransition, Statechart } from '@icnlab/workbench';
import type { Size } from '../canvas.js';
import type { Spot } from './geometry.js';

/** Of the monospaced type that the chart is set in. */
export const LINE_PX = 15;
const CHARACTER_PX = 6.7;

/** A box of text, placed by its middle. */
export interface Box extends Spot, Size {
  readonly transitions: readonly ChartTransition[];
}

/** A statechart, ready to draw. A state lists the transitions that stay in it. */
export interface ChartLayout extends Size {
  readonly states: readonly (Box & { readonly name: string })[];
  readonly arrows: readonly (Box & { readonly points: readonly Spot[] })[];
}

/** A transition's event and guard, in the usual notation. */
export function labelOf({ event, guard }: ChartTransition): string {
  return [event, guard && `[${guard}]`].filter(Boolean).join(' ') || 'else';
}

function sized(lines: readonly string[], paddingPx: number): Size {
  const longest = Math.max(...lines.map(({ length }) => length));
  return { width: longest * CHARACTER_PX + 2 * paddingPx, height: lines.length * LINE_PX + 1.4 * paddingPx };
}

/** Lays out the states from left to right, with one arrow for all transitions between the same two. */
export function layOut({ states, transitions }: Statechart): ChartLayout {
  const graph = new Graph().setGraph({
    rankdir: 'LR',
    ranksep: 26,
    nodesep: 18,
    edgesep: 12,
    marginx: 4,
    marginy: 4,
  });
  for (const name of states) {
    const own = transitions.filter(({ from, to }) => from === name && (to ?? name) === name);
    graph.setNode(name, { name, transitions: own, ...sized([`${name} `, ...own.map(labelOf)], 11) });
  }
  const pairs = states.flatMap((from) => states.filter((to) => to !== from).map((to) => [from, to]));
  const joined = pairs.flatMap(([from, to]) => {
    const own = transitions.filter((one) => one.from === from && one.to === to);
    if (own.length > 0)
      graph.setEdge(from, to, { transitions: own, labelpos: 'c', ...sized(own.map(labelOf), 3) });
    return own.length > 0 ? [[from, to]] : [];
  });
  layout(graph);
  const { width, height } = graph.graph() as Size;
  return {
    width,
    height,
    states: states.map((name) => graph.node(name)),
    arrows: joined.map(([from, to]) => graph.edge(from, to)),
  };
}
