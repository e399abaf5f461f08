title: Full queues, full PITs and random loss
topology: { generator: tree, depth: 2 }
links:
  default: { bandwidth: 4 Mbps, delay: 5 ms, queue: 5, loss: 0.02 }
  user: { loss: 0.01 }
cache: { size: 5 }
workload: { contents: 300, alpha: 0.7, rate: 60, size: 4 KB, sizeDistribution: pareto }
forwarding: { interestLifetime: 300 ms, pitLimit: 25 }
duration: 3 s
warmup: 1 s
sampleInterval: 1.5 s
seed: 7
runs: 2
