import { defineStrategy } from '@icnlab/forwarding';

/** CCN's default: every router that Data passes keeps a copy. */
export const lce = defineStrategy({
  id: 'lce',
  title: 'Leave a copy everywhere',
  source: 'Laoutaris, Syntila and Stavrakakis, Meta algorithms for hierarchical Web caches, IPCCC 2004',
  onPath: true,
  copiesEverywhere: true,
  hooks: (router) => ({
    onData(data) {
      router.keep(data.name);
    },
  }),
});
