import { defineStrategy, hashRouter } from '@icnlab/forwarding';
import type { NameId } from '@icnlab/naming';
import type { RouterId } from '@icnlab/topology';
import { coreRouters } from './core-routers.js';

/**
 * All content is hash-routed in the core and stored at its hash router. Each edge domain runs LCD with the core
 * as its origin, so a first copy lands on the upper-border. A core router with users only steers for them.
 */
export const hybridHashLcd = defineStrategy({
  id: 'hybrid-hash-lcd',
  title: 'Hash routing in the core, LCD in the edge domains',
  source: 'Zhang et al., GLOBECOM 2015',
  reconstructed: true,
  fields: {
    placed: { format: 'u8', in: 'data', description: '1 once a store of this edge domain has had the Data' },
  },
  plan: coreRouters,
  hooks(router, { plan: core }) {
    const inCore = router.network.domainOf(router.id) < 0;
    const hashOf = (name: NameId): RouterId => hashRouter(router.catalogue, name, core);
    return {
      lowerBorder: {
        onRequest(interest) {
          if (inCore) router.steer(interest, hashOf(interest.name));
        },
      },
      upperBorder: {
        onLeave: (interest) => router.steer(interest, hashOf(interest.name)),
        onEnter: ({ fields }) => void (fields.placed = 0),
      },
      onData({ name, fields }) {
        if (inCore ? hashOf(name) !== router.id : fields.placed === 1 || router.capacity === 0) return;
        fields.placed = 1;
        router.keep(name);
      },
    };
  },
});
