"""Times an Icarus checkout on the ca-tree preset under LCE, and prints one line of JSON."""

import json
import time

import fnss
from icarus.execution import exec_experiment
from icarus.scenarios import IcnTopology, StationaryWorkload

ROUTERS, FIRST_LEAF, CONTENTS, REQUESTS = 31, 15, 25_000, 400_000

tree = IcnTopology()
tree.add_edges_from(((child - 1) // 2, child) for child in range(1, ROUTERS))
for router in range(ROUTERS):
    fnss.add_stack(tree, router, "router", {"cache_size": 25})
for leaf in range(FIRST_LEAF, ROUTERS):
    tree.add_edge(leaf, ROUTERS + leaf)
    fnss.add_stack(tree, ROUTERS + leaf, "receiver")
origin = 2 * ROUTERS
tree.add_edge(0, origin)
fnss.add_stack(tree, origin, "source", {"contents": set(range(1, CONTENTS + 1))})
fnss.set_delays_constant(tree, 1, "ms")
fnss.set_weights_constant(tree, 1.0)
for link in tree.edges:
    tree.edges[link]["type"] = "internal"

workload = StationaryWorkload(
    tree, n_contents=CONTENTS, alpha=1.0, rate=1600, n_warmup=0, n_measured=REQUESTS, seed=1
)
collectors = {"CACHE_HIT_RATIO": {}, "LATENCY": {}}
start = time.perf_counter()
results = exec_experiment(tree, workload, {}, {"name": "LCE"}, {"name": "LRU"}, collectors)
seconds = time.perf_counter() - start

# Links take 1 ms, and latency counts both directions.
print(json.dumps({"rate": REQUESTS / seconds, "meanHops": results["LATENCY"]["MEAN"] / 2}))
