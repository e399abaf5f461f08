title: Every strategy, with its short periods passing several times
topology: { generator: scnp, coreRouters: 4, domains: 2, lowerBorders: 2 }
cache: { size: 12 }
workload:
  size: 2 KB
  classes:
    video: { streaming: true, contents: 20, chunks: 5, continue: 0.8, rate: 30 }
    web: { contents: 150, alpha: 0.9, rate: 30 }
duration: 4 s
sampleInterval: 4 s
strategies:
  [
    none,
    lce,
    lcd,
    mcd,
    edge,
    prob,
    probcache,
    probcache-plus,
    random-one,
    betw,
    ccv,
    community,
    magic,
    hash-symmetric,
    hash-asymmetric,
    hash-multicast,
    consistent-hash,
    modulo-hash,
    cds,
    mpc,
    nrr,
    partition,
    scnp,
    dcds,
    hybrid-hash-lcd,
    ca,
    hrdca,
    nce,
    catt,
  ]
params:
  ccv: { halfLife: 1 s }
  magic: { window: 0.5 s }
  consistent-hash: { window: 0.5 s }
  cds: { window: 0.5 s }
  scnp: { window: 0.5 s, thresholdRank: 30 }
  ca: { period: 0.5 s }
  hrdca: { period: 0.5 s }
  nce: { period: 0.5 s }
  catt: { period: 0.5 s }
