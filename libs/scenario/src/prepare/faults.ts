import { InputError, quote } from '@icnlab/input';
import type { Fault, ScheduledFault } from '@icnlab/simulator';
import type { Network } from '@icnlab/topology';
import type { Setup } from '../schema/scenario.js';
import { routerNamed } from './network.js';

type FaultSpec = NonNullable<Setup['faults']>[number];

function linkBetween(network: Network, ends: readonly string[], key: string): number {
  const [a, b] = ends.map((id, end) => routerNamed(network, id, `${key}.${end}`));
  const face = network.faceTo(a, b);
  if (face >= 0) return network.linkAt(a, face);
  const neighbours = network.neighbours(a).map((router) => quote(network.ids[router]));
  const linked = neighbours.slice(0, 8).join(', ') + (neighbours.length > 8 ? ' and more' : '');
  throw new InputError(`${quote(ends[0])} has no link to ${quote(ends[1])}, but to ${linked || 'nothing'}`, {
    key,
  });
}

function changesOf(spec: FaultSpec, network: Network, key: string): [begin: Fault, end: Fault] {
  if (spec.router !== undefined) {
    const router = routerNamed(network, spec.router, `${key}.router`);
    return [
      { type: 'router', router, up: false },
      { type: 'router', router, up: true },
    ];
  }
  const link = linkBetween(network, spec.link ?? [], `${key}.link`);
  if (spec.loss === undefined) {
    return [
      { type: 'link', link, up: false },
      { type: 'link', link, up: true },
    ];
  }
  return [
    { type: 'loss', link, lossRate: spec.loss },
    { type: 'loss', link, lossRate: network.links[link].lossRate },
  ];
}

/** A scenario's faults as changes in time order. The end of one may not undo another that still lasts. */
export function scheduleFaults(specs: readonly FaultSpec[], network: Network): ScheduledFault[] {
  const lastUntilMs = new Map<string, number>();
  const schedule: ScheduledFault[] = [];
  for (const [index, spec] of [...specs.entries()].sort(([, a], [, b]) => a.at - b.at)) {
    const key = `faults.${index}`;
    const [begin, end] = changesOf(spec, network, key);
    const target = JSON.stringify(end);
    const earlierUntilMs = lastUntilMs.get(target) ?? 0;
    // A loss rate with no end simply holds until the next one.
    if (spec.at < earlierUntilMs && !(begin.type === 'loss' && earlierUntilMs === Infinity)) {
      const what = begin.type === 'router' ? 'router' : 'link';
      throw new InputError(`begins before an earlier fault of the same ${what} has ended`, { key });
    }
    lastUntilMs.set(target, spec.until ?? Infinity);
    schedule.push({ ...begin, atMs: spec.at });
    if (spec.until !== undefined) schedule.push({ ...end, atMs: spec.until });
  }
  return schedule.sort((a, b) => a.atMs - b.atMs);
}
