title: Every policy that needs no trace, in objects and in bytes
topology: { generator: line, routers: 2 }
cache: { params: { periodic-lfu: { period: 1 s } } }
workload: { contents: 200, alpha: 0.8, rate: 400, size: 2 KB, sizeDistribution: lognormal }
duration: 4 s
sampleInterval: 4 s
sweep:
  cache.size: [25, 50 KB]
  cache.policy:
    [lru, fifo, random, lfu, perfect-lfu, periodic-lfu, lfu-da, slru, climb, clock, arc, sieve, s3fifo]
