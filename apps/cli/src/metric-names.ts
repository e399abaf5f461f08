import { InputError, unknownChoice } from '@icnlab/input';
import { METRICS, type MetricName } from '@icnlab/metrics';

/** The metrics that `--metrics` names, or else the usual ones. */
export function metricsNamed(
  names: readonly string[] = [],
  usual: readonly MetricName[],
): readonly MetricName[] {
  const stray = names.find((name) => !Object.hasOwn(METRICS, name));
  if (stray === undefined) return names.length > 0 ? (names as MetricName[]) : usual;
  throw new InputError(unknownChoice('metric', stray, Object.keys(METRICS)), { file: '--metrics' });
}
