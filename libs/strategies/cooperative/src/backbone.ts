import type { Network, RouterId } from '@icnlab/topology';

/**
 * By router, the member of the connected dominating set that serves it; a member serves itself. Of adjacent
 * members, that on the route to the first origin is chosen, and otherwise the one that serves fewest so far.
 */
export function assignServers(network: Network): Int32Array {
  const members = new Set(network.dominatingSet());
  const { face } = network.routes.toward(network.origins[0]);
  const load = new Int32Array(network.size);
  return Int32Array.from(network.ids, (_, router) => {
    if (members.has(router)) return router;
    const neighbours = network.neighbours(router);
    const onRoute: RouterId | undefined = neighbours[face[router]];
    const server = members.has(onRoute)
      ? onRoute
      : neighbours
          .filter((neighbour) => members.has(neighbour))
          .reduce((least, member) => (load[member] < load[least] ? member : least));
    load[server]++;
    return server;
  });
}
