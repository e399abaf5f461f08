import { MAX_AGGREGATED_SHARE, type Assumption } from '@icnlab/analysis';
import type { StrategyTraits } from '@icnlab/forwarding';
import type { Job } from '@icnlab/runs';
import type { ReportedMetrics } from '../study/results.js';

function movesNothingUnasked(run: ReportedMetrics): boolean {
  return [run, ...run.series].every(({ placementOverheadBits = 0 }) => placementOverheadBits === 0);
}

/** The assumptions that a strategy breaks, by what it declares and by what its runs measured. */
export function brokenByStrategy(
  traits: StrategyTraits,
  { scenario }: Job,
  runs: readonly ReportedMetrics[],
  oraclePolicies: readonly string[] = [],
): Assumption[] {
  const { policy = 'lru' } = (scenario.cache ?? {}) as { policy?: string };
  const holds: Partial<Record<Assumption, boolean>> = {
    // Data that is stored and then lost makes a hit of the retransmission, whatever the store's size.
    reliable: runs.every(({ failed, retransmissions }) => failed + retransmissions === 0),
    sparse: runs.every(({ aggregated, requests }) => aggregated <= MAX_AGGREGATED_SHARE * requests),
    onDemand: traits.onDemand || runs.every(movesNothingUnasked),
    causal: !oraclePolicies.includes(policy),
    onPath: traits.onPath,
    plainLce: traits.copiesEverywhere,
  };
  return (Object.keys(holds) as Assumption[]).filter((assumption) => !holds[assumption]);
}
