import { defineStrategy } from '@icnlab/forwarding';

/** Each request draws a copy one hop nearer to its user. */
export const lcd = defineStrategy({
  id: 'lcd',
  title: 'Leave a copy one hop below the hit',
  source:
    'Laoutaris, Che and Stavrakakis, The LCD interconnection of LRU caches and its analysis, Performance Evaluation 63(7), 2006',
  hooks: (router) => ({
    onData(data) {
      if (data.hops === 1) router.keep(data.name);
    },
  }),
});
