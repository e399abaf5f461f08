import { MAX_AGGREGATED_SHARE, type Assumption } from '@icnlab/analysis';
import type { Job } from '@icnlab/runs';
import type { ReportedMetrics } from '../study/results.js';

/** The built-in strategies that never steer an Interest. Any other, such as a plug-in, is taken to do so. */
export const ON_PATH_STRATEGIES: ReadonlySet<string> = new Set([
  ...['none', 'lce', 'lcd', 'mcd', 'prob', 'random-one', 'probcache', 'probcache-plus', 'betw', 'edge'],
  ...['ccv', 'magic', 'community', 'mpc', 'ca', 'dcds'],
]);

/** The built-in strategies that move content unasked, but only what some user has requested before. */
export const PUSHING_STRATEGIES: ReadonlySet<string> = new Set(['scnp', 'mpc', 'cds', 'hash-multicast']);

function movesNothingUnasked(run: ReportedMetrics): boolean {
  return [run, ...run.series].every(({ placementOverheadBits = 0 }) => placementOverheadBits === 0);
}

/** The assumptions that a strategy breaks, by what it is and by what its runs measured. */
export function brokenByStrategy(
  { strategy, scenario }: Job,
  runs: readonly ReportedMetrics[],
  oraclePolicies: readonly string[] = [],
): Assumption[] {
  const { policy = 'lru' } = (scenario.cache ?? {}) as { policy?: string };
  const holds: Partial<Record<Assumption, boolean>> = {
    // Data that is stored and then lost makes a hit of the retransmission, whatever the store's size.
    reliable: runs.every(({ failed, retransmissions }) => failed + retransmissions === 0),
    sparse: runs.every(({ aggregated, requests }) => aggregated <= MAX_AGGREGATED_SHARE * requests),
    onDemand: PUSHING_STRATEGIES.has(strategy) || runs.every(movesNothingUnasked),
    causal: !oraclePolicies.includes(policy),
    onPath: ON_PATH_STRATEGIES.has(strategy),
    plainLce: strategy === 'lce',
  };
  return (Object.keys(holds) as Assumption[]).filter((assumption) => !holds[assumption]);
}
