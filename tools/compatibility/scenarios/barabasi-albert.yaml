title: A random network, with users and origins placed at random
topology: { generator: barabasi-albert, routers: 8 }
routing: hops
origins: { count: 2 }
consumers: { count: 3 }
cache: { size: 10, allocation: betweenness }
workload: { contents: 100 }
duration: 1 s
sampleInterval: 1 s
