import { z } from 'zod';
import { countSchema, defineGenerator, numberedRouters } from './generator.js';

/** A sparse random 3-core, with edge domains that each hang from one core router. */
export const scnp = defineGenerator({
  id: 'scnp',
  title: 'A random 3-core with tree-shaped edge domains',
  params: z.strictObject({
    coreRouters: countSchema(4, 15, 'Routers in the core'),
    domains: countSchema(1, 3, 'Edge domains, each with one upper-border and one edge router'),
    lowerBorders: countSchema(1, 3, 'Lower-border routers in each domain'),
  }),
  generate({ coreRouters, domains, lowerBorders }, random) {
    const builder = numberedRouters(coreRouters + domains * (2 + lowerBorders));
    const core = Array.from({ length: coreRouters }, (_, router) => router);

    // A ring, then a chord from each router that has none yet. That is fewer than two links a router in
    // every subgraph, so no 4-core can form.
    for (const router of core) builder.link(router, (router + 1) % coreRouters);
    const hasChord = new Set<number>();
    for (const router of random.shuffle(core)) {
      if (hasChord.has(router)) continue;
      const other = (router + 2 + random.int(coreRouters - 3)) % coreRouters;
      builder.link(router, other);
      hasChord.add(router).add(other);
    }

    const anchors = random.shuffle(core);
    for (let domain = 0; domain < domains; domain++) {
      const upper = coreRouters + domain * (2 + lowerBorders);
      builder.link(anchors[domain % coreRouters], upper);
      builder.link(upper, upper + 1);
      for (let lower = 0; lower < lowerBorders; lower++) builder.link(upper + 1, upper + 2 + lower);
    }
    return builder.build('scnp');
  },
});
