import { defineStrategy } from '@icnlab/forwarding';

/** LCD that deletes the copy which was hit, unless there is no store below to move it to. */
export const mcd = defineStrategy({
  id: 'mcd',
  title: 'Move the copy one hop below the hit',
  source: 'Laoutaris, Syntila and Stavrakakis, Meta algorithms for hierarchical Web caches, IPCCC 2004',
  onPath: true,
  fields: {
    storeBelow: { format: 'u8', in: 'interest', description: '1 once the Interest has missed in a store' },
    placed: { format: 'u8', in: 'data', description: '1 once a store has had the Data' },
  },
  hooks: (router) => ({
    onMiss({ fields }) {
      if (router.capacity > 0) fields.storeBelow = 1;
    },
    onHit({ name, fields }) {
      if (fields.storeBelow === 1) router.discard(name);
    },
    onData({ name, fields }) {
      if (fields.placed === 1 || router.capacity === 0) return;
      fields.placed = 1;
      router.explain('has the first store below the hit');
      router.keep(name);
    },
  }),
});
