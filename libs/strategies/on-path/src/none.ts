import { defineStrategy } from '@icnlab/forwarding';

/** The network without caches. Interests are still aggregated. */
export const none = defineStrategy({
  id: 'none',
  title: 'No router stores anything',
  onPath: true,
  hooks: () => ({ looksUp: () => false }),
});
