import { defineStrategy } from '@icnlab/forwarding';
import { NO_NAME, type NameId } from '@icnlab/naming';
import { z } from 'zod';

/** After a retransmission or a change of route, Data may answer an Interest that came by a shorter path. */
function countDown(fields: { below: number }): void {
  fields.below = Math.max(0, fields.below - 1);
}

/**
 * A streaming chunk is stored by the x-th of the c stores from its source with probability x/c, so always by
 * the last. Other content advances one hop toward the user on each hit.
 */
export const dcds = defineStrategy({
  id: 'dcds',
  title: 'On-path caching that differs by type of service',
  source: 'Ge et al., Acta Electronica Sinica 44(5), 2016',
  reconstructed: true,
  onPath: true,
  params: z.object({
    prefetch: z
      .int()
      .min(0)
      .max(1000)
      .default(0)
      .describe("How many of the following chunks the user's router fetches ahead."),
    advance: z
      .enum(['copy', 'move'])
      .default('copy')
      .describe('Whether other content that advances leaves the router that held it.'),
  }),
  fields: {
    below: { format: 'u16', in: 'both', description: 'Stores between here and the user' },
    passed: { format: 'u16', in: 'data', description: 'Stores that the Data has passed' },
  },
  hooks(router, { params }) {
    if (router.capacity === 0) return {};
    const { catalogue } = router;
    const isStreaming = (name: NameId): boolean => catalogue.classes[catalogue.classOf(name)].streaming;
    return {
      lowerBorder: {
        onRequest({ name }) {
          for (let ahead = 0; ahead < params.prefetch && isStreaming(name); ahead++) {
            name = catalogue.nextChunk(name);
            if (name === NO_NAME) return;
            if (!router.holds(name)) router.prefetch(name);
          }
        },
      },
      onHit({ name, fields }) {
        if (params.advance === 'move' && !isStreaming(name) && fields.below > 0) router.discard(name);
      },
      onMiss: ({ fields }) => void fields.below++,
      onData({ name, fields }) {
        countDown(fields);
        const x = ++fields.passed;
        if (isStreaming(name) ? router.random.chance(x / (x + fields.below)) : x === 1) router.keep(name);
      },
      onBranch: ({ fields }) => countDown(fields),
    };
  },
});
