/** The evaluation of Ge, Guo, Liu and Lan, "A hybrid routing scheme based on differentiated cache advertisement". */
export const hrdca = `version: 1
title: HRDCA against its baselines

# A flat network by GT-ITM's Locality model.
topology: { generator: locality, routers: 30 }
links:
  default: { bandwidth: 100 Mbps, delay: 1 ms }

origins: { count: 2 } # each with a random half of the contents
consumers: all # a user on every other router

cache: { size: 100, policy: lru }

workload: { contents: 10000, alpha: 1.0, size: 10 KB, rate: 50 } # requests a second from each user
duration: 200 s

strategies:
  - lce
  - nce
  - catt
  - hrdca
  - { strategy: hrdca, label: hrdca-320, params: { scopes: [3, 2, 0] } }
params:
  hrdca:
    scopes: [2, 1, 0] # hops for hot, warm and cold content
    ranks: workload # as in the paper; with a trace they are "observed"
  nce: { scope: 2 }
  catt: { scope: 2 }
`;
