import { METRICS, type MetricName } from '@icnlab/metrics';
import type { Point } from '@icnlab/runs';
import { estimate, pairedDifference } from '@icnlab/statistics';
import type { Table } from '../document.js';
import type { BySeed, Findings } from './findings.js';
import { measureOf, type Measure } from './measure.js';
import { formatDifference, formatEstimate, WITHIN_NOISE } from './numbers.js';
import { axesOf } from './sweep-axes.js';

/** The columns that say which point a row is of, and a point's cells in them. */
export function pointColumns({ points }: Findings): {
  columns: Table['columns'];
  cells(point: Point): string[];
} {
  const written = Object.keys(points[0] ?? {});
  const axes = axesOf(points).sort((a, b) => written.indexOf(a.path) - written.indexOf(b.path));
  return {
    columns: axes.map(({ path }) => ({ label: path })),
    cells: (point) => axes.map(({ show }) => show(point)),
  };
}

function cellOf(findings: Findings, values: BySeed): string {
  const mean = estimate(values);
  return formatEstimate(mean) + (mean && mean.count < findings.seeds.length ? ` (n = ${mean.count})` : '');
}

function longTable(
  findings: Findings,
  {
    labels,
    measures,
    classes,
  }: { labels: readonly string[]; measures: readonly Measure[]; classes?: readonly string[] },
  cell: (point: Point, label: string, measure: Measure, className?: string) => string,
): Pick<Table, 'type' | 'columns' | 'rows'> {
  const { columns, cells } = pointColumns(findings);
  return {
    type: 'table',
    columns: [
      ...columns,
      ...(classes ? [{ label: 'Class' }] : []),
      { label: 'Strategy' },
      ...measures.map(({ label }) => ({ label, kind: 'numeric' as const })),
    ],
    rows: findings.points.flatMap((point) =>
      (classes ?? [undefined]).flatMap((name) =>
        labels.map((label) => [
          ...cells(point),
          ...(name === undefined ? [] : [name]),
          findings.marked(label),
          ...measures.map((measure) => cell(point, label, measure, name)),
        ]),
      ),
    ),
  };
}

/** A row for each point and strategy, and for each of the given classes. */
export function meansTable(
  findings: Findings,
  { id, caption }: Pick<Table, 'id' | 'caption'>,
  measures: readonly Measure[],
  classes?: readonly string[],
): Table {
  const table = longTable(findings, { labels: findings.labels, measures, classes }, (...place) =>
    cellOf(findings, findings.values(...place)),
  );
  return { ...table, id, caption: `${caption} ${findings.footnote()}` };
}

/** Each strategy less the baseline, seed by seed. */
export function differencesTable(findings: Findings, measures: readonly Measure[]): Table {
  const { baseline } = findings.results;
  const labels = findings.labels.filter((label) => label !== baseline);
  const table = longTable(findings, { labels, measures }, (point, label, measure) => {
    const difference = pairedDifference(
      findings.values(point, label, measure),
      findings.values(point, baseline, measure),
    );
    const pairs = difference && difference.count < findings.seeds.length ? ` (n = ${difference.count})` : '';
    return formatDifference(difference) + pairs;
  });
  const noise =
    findings.seeds.length > 1
      ? `${WITHIN_NOISE} Within noise: the interval includes zero.`
      : 'Nothing can be said of noise.';
  const caption = `Differences from ${findings.marked(baseline)}, on the same requests. ${findings.footnote()} ${noise}`;
  return { ...table, id: 'differences', caption };
}

/** Every metric of some strategies at one point. */
export function allMetricsTable(findings: Findings, point: Point, labels: readonly string[]): Table {
  const measures = (Object.keys(METRICS) as MetricName[]).map(measureOf);
  return {
    type: 'table',
    id: 'all-metrics',
    caption: `Every metric. ${findings.footnote(labels)}`,
    columns: [
      { label: 'Metric' },
      ...labels.map((label) => ({ label: findings.marked(label), kind: 'numeric' as const })),
    ],
    rows: measures.map((measure) => [
      measure.label,
      ...labels.map((label) => cellOf(findings, findings.values(point, label, measure))),
    ]),
  };
}
