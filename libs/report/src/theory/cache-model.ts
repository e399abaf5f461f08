import { zipfRates, type CacheModel } from '@icnlab/analysis';
import { defineStrategy, Deployment } from '@icnlab/forwarding';
import type { PreparedSetting } from '@icnlab/scenario';
import { classesOf, workloadSchema, type ClassSettings } from '@icnlab/workload';

type Options = PreparedSetting['options'];

/** Which origin has which name does not depend on the strategy. */
const ANY_STRATEGY = defineStrategy({ id: 'any', title: 'Any', hooks: () => ({}) });

/** The classes of a scenario's demand, if its requests are independent with one fixed popularity. */
export function independentClasses(workload: unknown): readonly ClassSettings[] | undefined {
  const spec = workloadSchema.parse(workload ?? {});
  if (spec.trace !== undefined || spec.flashCrowds?.length) return undefined;
  const classes = classesOf(spec);
  const plain = classes.every(
    ({ chunks, regional, lifetime }) => chunks === 1 && !regional && lifetime === Infinity,
  );
  return plain ? classes : undefined;
}

/** Each store's size in objects; undefined if that depends on which objects it holds. */
export function countCapacities(
  { capacities }: Options,
  classes: readonly ClassSettings[],
): number[] | undefined {
  const { size } = classes[0];
  const oneSize = classes.every((one) => one.sizeDistribution === 'fixed' && one.size === size);
  if (!oneSize && capacities.some(({ unit, amount }) => unit === 'bytes' && amount > 0)) return undefined;
  return capacities.map(({ amount, unit }) => (unit === 'bytes' ? Math.floor(amount / size) : amount));
}

/** By name, its requests a second at each consumer. The catalogue numbers names by class, then by rank. */
export function ratesOf(classes: readonly ClassSettings[], names: number): Float64Array {
  const rates = new Float64Array(names);
  let first = 0;
  for (const { contents, alpha, rate, plateau } of classes) {
    rates.set(zipfRates(contents, alpha, rate, plateau), first);
    first += contents;
  }
  return rates;
}

/** The model of a run, in which each name has the origin that it has in the run. */
export function cacheModelOf(
  options: Options,
  rates: Float64Array,
  capacities: readonly number[],
): CacheModel {
  const { catalogue, demand } = options.workload;
  const { announcements } = new Deployment({ ...options, strategy: ANY_STRATEGY, catalogue, demand });
  const originOf = (name: number): number =>
    announcements.sites[announcements.originOf(name)]?.router ?? options.network.origins[0];
  return { network: options.network, capacities, rates, originOf };
}
