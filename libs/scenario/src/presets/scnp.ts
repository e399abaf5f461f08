/** The evaluation of Liu and Lan, doi:10.3969/j.issn.1001-3695.2017.10.1012. */
export const scnp = `version: 1
title: SCNP against its baselines

# A random 3-core, and domains of one upper-border, one edge and three lower-border routers.
# Users attach to the lower-borders, and the origin to one random core router.
topology: { generator: scnp, coreRouters: 15, domains: 3, lowerBorders: 3 }
links:
  default: { bandwidth: 100 Mbps, delay: 1 ms }
  origin: { bandwidth: 10 Gbps }

cache: { size: 800, policy: lru } # the paper sweeps 200 to 1400

workload:
  alpha: 1.0 # the paper sweeps 0.7 to 1.3
  size: 10 KB
  classes: # rates are requests a second at each lower-border
    streaming: { streaming: true, contents: 2000, chunks: 10, continue: 0.9, rate: 70 }
    other: { contents: 10000, rate: 30 }
duration: 500 s

strategies: [scnp, lce, dcds, hybrid-hash-lcd]
baseline: lce
`;
