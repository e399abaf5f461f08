title: A trace with sizes and classes, on a network from a file
topology: { file: network.txt }
origins: [hub]
cache: { size: 8 KB }
workload: { trace: requests.csv, speed: 2 }
warmup: 0.5 s
sampleInterval: 2 s
strategies: [lcd]
