import { counted, InputError, quote, unknownChoice } from '@icnlab/input';
import { Graph } from '../graph/graph.js';
import { componentsOf, indexOfMax } from '../graph/search.js';
import type { RouterId, Topology } from '../topology.js';

/** The router ids that a scenario mentions. */
export interface NamedRouters {
  readonly consumers: readonly string[];
  readonly origins: readonly string[];
  readonly roles: readonly string[];
}

/** Checks the named routers, and keeps the component that holds them all, by default the largest. */
export function keptComponent(topology: Topology, named: NamedRouters): Topology {
  if (topology.routers.length === 0) throw new InputError('there are no routers', { key: 'topology' });
  const find = routerFinder(topology);
  const [consumers, origins] = (['consumers', 'origins'] as const).map((list) => {
    const seen = new Set<string>();
    return named[list].map((id, position) => {
      const key = `${list}.${position}`;
      if (seen.has(id)) throw new InputError(`router ${quote(id)} is listed twice`, { key });
      seen.add(id);
      return { id, key, router: find(id, key), peers: list === 'origins' ? 'the users' : 'the origin' };
    });
  });
  const withRoles = named.roles.map((id) => find(id, `roles.${id}`));

  const { members, indexOf } = componentsOf(new Graph(topology.routers.length, topology.links));
  if (members.length === 1) return topology;

  const hosts = [...consumers, ...origins];
  const largest = indexOfMax(members.map((routers) => routers.length));
  const used = [...origins, ...consumers].map(({ router }) => indexOf[router]);
  const kept = used.length === 0 || used.includes(largest) ? largest : used[0];
  const stray = hosts.find(({ router }) => indexOf[router] !== kept);
  if (stray) {
    throw new InputError(
      `router ${quote(stray.id)} is cut off from ${stray.peers}: the topology has ${members.length} components, ` +
        `and it lies in one of ${counted(members[indexOf[stray.router]].length, 'router')}`,
      { key: stray.key },
    );
  }

  const part = restrict(topology, members[kept]);
  const notes = [
    ...topology.notes,
    `kept ${kept === largest ? 'the largest' : 'the one with the named routers, not the largest,'} ` +
      `of ${members.length} components (${counted(part.routers.length, 'router')}); dropped ` +
      `${counted(topology.routers.length - part.routers.length, 'router')} and ` +
      counted(topology.links.length - part.links.length, 'link'),
  ];
  const unusedRoles = withRoles.filter((router) => indexOf[router] !== kept).length;
  if (unusedRoles > 0) notes.push(`ignored the role given to ${counted(unusedRoles, 'dropped router')}`);
  return { ...part, notes };
}

function routerFinder({ routers }: Topology): (id: string, key: string) => RouterId {
  const indexes = new Map(routers.map(({ id }, index) => [id, index]));
  return (id, key) => {
    const index = indexes.get(id);
    if (index !== undefined) return index;
    const labelled = routers.find(({ label }) => label?.toLowerCase() === id.toLowerCase());
    const reason = labelled
      ? `unknown router ${quote(id)}; routers go by id, not label: did you mean ${quote(labelled.id)}?`
      : unknownChoice('router', id, [...indexes.keys()]);
    throw new InputError(reason, { key });
  };
}

function restrict(topology: Topology, kept: readonly RouterId[]): Topology {
  const renumbered = new Int32Array(topology.routers.length).fill(-1);
  kept.forEach((router, index) => (renumbered[router] = index));
  const surviving = (routers?: readonly RouterId[]): RouterId[] | undefined =>
    routers?.map((router) => renumbered[router]).filter((router) => router >= 0);
  return {
    ...topology,
    routers: kept.map((router) => topology.routers[router]),
    links: topology.links
      .filter(({ a }) => renumbered[a] >= 0)
      .map((link) => ({ ...link, a: renumbered[link.a], b: renumbered[link.b] })),
    consumers: surviving(topology.consumers),
    origins: surviving(topology.origins),
  };
}
