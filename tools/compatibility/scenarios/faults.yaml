title: A router that restarts, a link that goes down and a link that loses packets
topology: { generator: ring, routers: 5 }
origins: [r0]
consumers: [r2, r3]
cache: { size: 10 }
workload: { contents: 100, rate: 60, size: 1 KB }
forwarding: { interestLifetime: 200 ms, retransmissions: 2, reconvergence: 150 ms }
faults:
  - { at: 0.7 s, until: 1.4 s, router: r1 }
  - { at: 1 s, until: 2 s, link: [r0, r4] }
  - { at: 2.2 s, until: 2.8 s, link: [r1, r2], loss: 0.5 }
duration: 3 s
sampleInterval: 1.5 s
strategies: [lce, hrdca]
params: { hrdca: { period: 0.3 s } }
sweep: { runtime: [compiled, actors] }
