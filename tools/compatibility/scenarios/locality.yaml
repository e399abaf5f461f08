title: A random network, with users and origins placed at random
topology: { generator: locality, routers: 8 }
routing: weight
origins: { count: 2 }
consumers: { count: 3 }
cache: { size: 10, allocation: degree }
workload: { contents: 100 }
duration: 1 s
sampleInterval: 1 s
