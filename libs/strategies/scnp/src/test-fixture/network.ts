import { Name } from '@icnlab/naming';

/** Four routers, each linked to all the others. */
export const CORE = 'c1-c2-c3-c4-c1-c3 c2-c4';

/** The core with its origin on c4, a domain of three levels under c1, and one of two levels under c3. */
export const network = {
  links: `lower-mid-upper-c1 lower2-mid far-upper2-c3 ${CORE}`,
  consumers: ['lower', 'lower2', 'far'],
  origins: ['c4'],
};

export function hashRouterOf(walk, name) {
  const { core, ids } = walk.network;
  return ids[core[Name.parse(name).hash % core.length]];
}

export function nameHashedTo(walk, router, prefix) {
  for (let i = 0; ; i++) if (hashRouterOf(walk, `${prefix}/${i}`) === router) return `${prefix}/${i}`;
}
