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
  plan: ({ network }) => coreRouters(network),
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
        onEnter: (data) => void router.keep(data.name),
      },
      onData(data) {
        if (inCore ? hashOf(data.name) === router.id : data.hops === 1) router.keep(data.name);
      },
    };
  },
});
