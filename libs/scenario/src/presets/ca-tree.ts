/** The tree in the evaluation of "Cache allocation policy of service contents along delivery paths". */
export const caTree = `version: 1
title: CA against on-path strategies, on a binary tree

# 31 routers, with the origin on the root and a user on each leaf.
topology: { generator: tree, branching: 2, depth: 4 }
links: # fast enough not to queue
  default: { delay: 1 ms }
  override: { bandwidth: 10 Gbps, queue: 1000 }
  user: { bandwidth: 10 Gbps }
  origin: { bandwidth: 10 Gbps }

cache: { size: 25, policy: lru }

workload: { contents: 25000, alpha: 1.0, rate: 100 } # requests a second from each user
duration: 1000 s

strategies: [lce, prob, mcd, lcd, betw, ca]
params:
  prob: { p: 0.3 }
  ca: { sensing: access } # a sensing node on each leaf
`;
