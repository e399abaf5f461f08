title: The other modes of strategies, on actors
runtime: actors
topology: { generator: isp, backbone: 4, gateways: 2, access: 3 }
cache: { size: 10 }
workload: { streaming: true, contents: 20, chunks: 4, continue: 0.7, rate: 30, size: 1 KB }
duration: 2 s
sampleInterval: 2 s
strategies:
  - { strategy: betw, params: { ego: true } }
  - { strategy: nrr, params: { placement: lcd } }
  - { strategy: hash-multicast, params: { hybrid: asymmetric, local: edge, clusters: each } }
  - { strategy: dcds, params: { prefetch: 2, advance: move } }
  - { strategy: scnp, params: { pull: copy, streamingLookup: hash, window: 0.5 s, thresholdRank: 10 } }
  - { strategy: ca, params: { period: 0.5 s, sensing: access, table: lfu-da, tableSize: 20, sample: 0.5 } }
  - { strategy: hrdca, params: { period: 0.5 s, ranks: workload } }
