import { z } from 'zod';
import type { RouterId } from '../topology.js';
import { checkSize, countSchema, defineGenerator, numberedRouters } from './generator.js';

/** Preferential attachment (Barabási and Albert, Science 286, 1999), grown from a clique. */
export const barabasiAlbert = defineGenerator({
  id: 'barabasi-albert',
  title: 'A scale-free graph, grown by preferential attachment',
  params: z.strictObject({
    routers: countSchema(1, 100, 'Number of routers'),
    linksPerRouter: countSchema(1, 2, 'Links that each new router makes'),
  }),
  generate({ routers, linksPerRouter }, random) {
    const clique = Math.min(routers, linksPerRouter + 1);
    checkSize((clique * (clique - 1)) / 2 + (routers - clique) * linksPerRouter, 'link');
    const builder = numberedRouters(routers);
    // A router is in this list once for each of its links, so a uniform pick goes by degree.
    const linkEnds: RouterId[] = [];
    for (let router = 1; router < routers; router++) {
      const targets = new Set<RouterId>();
      while (targets.size < Math.min(router, linksPerRouter)) {
        targets.add(router < clique ? targets.size : random.pick(linkEnds));
      }
      for (const target of targets) {
        builder.link(target, router);
        linkEnds.push(target, router);
      }
    }
    return builder.build('barabasi-albert');
  },
});
