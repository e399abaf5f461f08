title: The study that a release writes as a results directory
topology: { file: network.txt }
origins: [hub]
workload: { trace: requests.csv }
sampleInterval: 4 s
strategies: [lce, { strategy: ca, label: ca-quick, params: { period: 1 s } }]
runs: 2
cache: { policy: random }
sweep: { cache.size: [2, 4] }
