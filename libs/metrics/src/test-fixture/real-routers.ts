import { defineStrategy } from '@icnlab/forwarding';
import { Walk } from '@icnlab/testkit';

/** Stores all Data. It counts what it stores, and claims 8 bits of state for each Interest that it has seen. */
const bookkeeper = defineStrategy({
  id: 'bookkeeper',
  title: 'Stores everything, and counts',
  counters: { unused: 'Never counted', kept: 'Copies stored' },
  hooks: (router) => {
    let interests = 0;
    return {
      onInterest: () => void interests++,
      onData: ({ name }) => void (router.keep(name) && router.count('kept')),
      stateBits: () => 8 * interests,
    };
  },
});

/** Simulated routers a and b, with users at a and the origin at b. */
export function walkOfTwo(options = {}) {
  return new Walk({ strategy: bookkeeper, links: 'a-b', consumers: ['a'], origins: ['b'], ...options });
}
