import { z } from 'zod';
import { countSchema, defineGenerator, numberedRouters } from './generator.js';

/** Routers in a row, with the origin at r0. */
export const line = defineGenerator({
  id: 'line',
  title: 'Routers in a row, with the origin at r0',
  params: z.strictObject({ routers: countSchema(1, 5, 'Number of routers') }),
  generate({ routers }) {
    const builder = numberedRouters(routers);
    for (let router = 1; router < routers; router++) builder.link(router - 1, router);
    return { ...builder.build('line'), origins: [0] };
  },
});

/** Routers in a circle. */
export const ring = defineGenerator({
  id: 'ring',
  title: 'Routers in a circle',
  params: z.strictObject({ routers: countSchema(3, 10, 'Number of routers') }),
  generate({ routers }) {
    const builder = numberedRouters(routers, (index) => {
      const angle = (2 * Math.PI * index) / routers;
      return { x: Math.sin(angle), y: -Math.cos(angle) };
    });
    for (let router = 0; router < routers; router++) builder.link(router, (router + 1) % routers);
    return builder.build('ring');
  },
});

/** A complete tree, numbered level by level, with the origin at its root r0. */
export const tree = defineGenerator({
  id: 'tree',
  title: 'A complete tree, with the origin at its root r0',
  params: z.strictObject({
    branching: countSchema(1, 2, 'Children of each router that is not a leaf'),
    depth: countSchema(0, 4, 'Links between the root and a leaf'),
  }),
  generate({ branching, depth }) {
    const routers =
      branching === 1 ? depth + 1 : Math.round((branching ** (depth + 1) - 1) / (branching - 1));
    const builder = numberedRouters(routers);
    for (let child = 1; child < routers; child++) builder.link(Math.floor((child - 1) / branching), child);
    return { ...builder.build('tree'), origins: [0] };
  },
});

/** A rectangular mesh, numbered row by row. */
export const grid = defineGenerator({
  id: 'grid',
  title: 'A rectangular mesh, numbered row by row',
  params: z.strictObject({
    rows: countSchema(1, 5, 'Number of rows'),
    columns: countSchema(1, 5, 'Routers in a row'),
  }),
  generate({ rows, columns }) {
    const routers = rows * columns;
    const builder = numberedRouters(routers, (index) => ({
      x: index % columns,
      y: Math.floor(index / columns),
    }));
    for (let router = 0; router < routers; router++) {
      if ((router + 1) % columns > 0) builder.link(router, router + 1);
      if (router + columns < routers) builder.link(router, router + columns);
    }
    return builder.build('grid');
  },
});
