title: The policy that knows the future, on a trace
extends: single-cache
cache: { size: 4, policy: belady }
workload: { trace: requests.csv, columns: { router: false } }
sampleInterval: 1 min
