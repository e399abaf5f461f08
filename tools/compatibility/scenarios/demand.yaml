title: Freshness, regions, short-lived objects and a flash crowd, in split stores
topology: { generator: grid, rows: 2, columns: 3 }
origins: [{ router: r0, prefixes: [/news] }, { router: r5 }]
consumers: [r1, r2, r3]
cache: { budget: 300 KB, allocation: degree, split: { news: 1, files: 2 } }
workload:
  rate: 50
  classes:
    news: { contents: 40, size: 1 KB, freshness: 400 ms, lifetime: 2 s }
    files: { contents: 200, plateau: 5, regional: 0.5, size: 4 KB, sizeDistribution: uniform }
  flashCrowds: [{ start: 2 s, duration: 1 s, rate: 80, contents: 3, class: news, consumers: [r2] }]
duration: 4 s
warmup: 1 s
sampleInterval: 2 s
strategies: [lce, lcd]
