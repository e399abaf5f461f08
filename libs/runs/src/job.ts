/** The value of each swept path, as the scenario writes it. */
export type Point = Readonly<Record<string, unknown>>;

/** All that decides one run, as plain JSON: it can be posted to a worker, queued or stored. */
export interface Job {
  /** The scenario at this point, less the keys that choose the runs. File paths in it are resolved. */
  readonly scenario: Readonly<Record<string, unknown>>;
  /** The strategy's id. */
  readonly strategy: string;
  /** What results call the strategy. */
  readonly label: string;
  /** The strategy's parameters, as written. */
  readonly params: Readonly<Record<string, unknown>>;
  readonly seed: number;
  readonly point: Point;
}

/** A swept value as one would type it. */
export function describeValue(value: unknown): string {
  return typeof value === 'string' ? value : JSON.stringify(value);
}

/** A point in a few words, such as `cache.size=200`. */
export function describePoint(point: Point): string {
  return Object.entries(point)
    .map(([path, value]) => `${path}=${describeValue(value)}`)
    .join(', ');
}

/** A job in a few words, such as `lce, seed 1, cache.size=200`. */
export function describeJob({ label, seed, point }: Pick<Job, 'label' | 'seed' | 'point'>): string {
  return [label, `seed ${seed}`, describePoint(point)].filter(Boolean).join(', ');
}
