/** The setting in which replacement policies are usually compared. */
export const singleCache = `version: 1
title: One cache, for comparing replacement policies

# Links take no time, so each request is answered before the next, as in a cache simulator.
topology: { generator: line, routers: 1 }
links:
  user: { delay: 0 ms, bandwidth: unlimited }
  origin: { delay: 0 ms, bandwidth: unlimited }

cache: { size: 100, policy: lru }

workload: { contents: 10000, alpha: 1.0, rate: 1000 }
duration: 500 s

strategies: [lce]
`;
