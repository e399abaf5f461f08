/** The provider's map in the evaluation of "Cache allocation policy of service contents along delivery paths". */
export const caIsp = `version: 1
title: CA against on-path strategies, on a provider's network

# A map in the shape of Rocketfuel's AS 1221. For the real one, set topology.file to
# ndnSIM's 1221.r0-conv-annotated.txt.
topology: { generator: isp, backbone: 65, gateways: 45, access: 169 }
routing: hops
links: # fast enough not to queue, which the real map's are not
  default: { delay: 1 ms }
  override: { bandwidth: 10 Gbps, queue: 1000 }
  user: { bandwidth: 10 Gbps }
  origin: { bandwidth: 10 Gbps }

# All on distinct access routers, and fewer on a map with too few. Each content is at one of the origins.
origins: { count: 50, role: lower-border, maxShare: 0.34 }
consumers: { count: 100, role: lower-border, maxShare: 1 }

cache: { size: 25, policy: lru }

workload: { contents: 25000, alpha: 1.0, rate: 100 } # requests a second from each user
duration: 1000 s

strategies: [lce, lcd, ca]
params:
  ca: { sensing: upper-border } # a sensing node on each of the 45
`;
