title: A random network, with users and origins placed at random
topology: { generator: waxman, routers: 8, beta: 0.9, alpha: 0.4 }
routing: delay
origins: { count: 2 }
consumers: { count: 3 }
cache: { size: 10, allocation: uniform }
workload: { contents: 100 }
duration: 1 s
sampleInterval: 1 s
