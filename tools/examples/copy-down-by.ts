import { defineStrategy, z } from 'icnlab';

/** LCD with a longer stride: each request draws a copy several hops nearer to its user. */
export const copyDownBy = defineStrategy({
  id: 'copy-down-by',
  title: 'Leave a copy some hops below the hit',
  onPath: true,
  params: z.object({
    hops: z.int().min(1).default(2).describe('How far below the hit the copy is left.'),
  }),
  hooks: (router, { params }) => ({
    onData(data) {
      if (data.hops === params.hops) router.keep(data.name);
    },
    lowerBorder: {
      onDeliver(data) {
        // The path was shorter than the stride, so its last router takes the copy.
        if (data.hops < params.hops) router.keep(data.name);
      },
    },
  }),
});
