import { defineStrategy } from '@icnlab/forwarding';

/** Each request draws a copy one hop nearer to its user. */
export const lcd = defineStrategy({
  id: 'lcd',
  title: 'Leave a copy one hop below the hit',
  source:
    'Laoutaris, Che and Stavrakakis, The LCD interconnection of LRU caches and its analysis, Performance Evaluation 63(7), 2006',
  onPath: true,
  fields: { placed: { format: 'u8', in: 'data', description: '1 once a store has had the Data' } },
  hooks: (router) => ({
    onData({ name, fields }) {
      if (fields.placed === 1 || router.capacity === 0) return;
      fields.placed = 1;
      router.explain('has the first store below the hit');
      router.keep(name);
    },
  }),
});
