import { counted } from '@icnlab/input';
import { METRICS, type MetricName, type Metrics } from '@icnlab/metrics';
import { describeValue, type RunResult } from '@icnlab/runs';
import type { Study } from '@icnlab/scenario';
import { compareRuns, type Comparison, type Measured } from '@icnlab/statistics';
import { fixed } from '../terminal/quantities.js';
import { table } from '../terminal/table.js';
import { heading, showDifference, showEstimate } from './figures.js';
import type { Sink } from './sink.js';

/** The columns of the table, unless others are asked for. */
export const USUAL_METRICS: readonly MetricName[] = ['hitRatio', 'hopReduction', 'meanHops', 'meanDelayMs'];

type Figures = Partial<Record<MetricName, number | null>>;
type Totals = Figures &
  Pick<Metrics, 'requests' | 'failed' | 'timeouts'> & { byClass: (Figures & { class: string })[] };

/** Prints the comparison once all runs are in. */
export class TableSink implements Sink {
  private readonly byIndex: Measured<Totals>[] = [];

  constructor(
    private readonly study: Study,
    private readonly metrics: readonly MetricName[],
    private readonly print: (lines: readonly string[]) => void,
  ) {}

  add(index: number, result: RunResult | undefined): void {
    if (!result) return;
    // Only what is shown is kept, since a sweep may have 100,000 runs.
    const shown = (all: Figures): Figures =>
      Object.fromEntries(this.metrics.filter((name) => name in all).map((name) => [name, all[name]]));
    const { strategy, seed, point, metrics } = result;
    const { requests, failed, timeouts } = metrics;
    const byClass = metrics.byClass.map((figures) => ({ class: figures.class, ...shown(figures) }));
    const totals = { requests, failed, timeouts, byClass, ...shown(metrics) } as Totals;
    this.byIndex[index] = { strategy, seed, point, metrics: totals };
  }

  end(): void {
    const runs = this.byIndex.filter(Boolean);
    if (runs.length === 0) return;
    const hasLosses = runs.some(({ metrics }) => metrics.failed + metrics.timeouts > 0);
    const metrics = [
      ...new Set<MetricName>([...this.metrics, ...(hasLosses ? (['timeouts', 'failed'] as const) : [])]),
    ];
    const sections = [
      this.table(runs, metrics, (totals) => totals),
      ...this.byClass(runs),
      this.differences(runs, metrics),
      this.legend(runs),
    ];
    this.print(sections.filter((lines) => lines.length > 0).flatMap((lines) => ['', ...lines]));
  }

  private byClass(runs: readonly Measured<Totals>[]): string[][] {
    const classes = new Set(runs.flatMap(({ metrics }) => metrics.byClass.map((figures) => figures.class)));
    const metrics = this.metrics.filter((metric) => metric in runs[0].metrics.byClass[0]);
    if (classes.size < 2 || metrics.length === 0) return [];
    return [...classes].map((name) => [
      `Service class: ${name}`,
      ...this.table(runs, metrics, ({ byClass }) => byClass.find((figures) => figures.class === name)),
    ]);
  }

  private differences(runs: readonly Measured<Totals>[], metrics: readonly MetricName[]): string[] {
    const { seeds, variants, baseline } = this.study;
    if (seeds.length < 2 || variants.length < 2) return [];
    const inPoints = metrics.some((metric) => METRICS[metric].unit === 'ratio')
      ? ' (ratios in percentage points)'
      : '';
    return [
      `Difference from ${baseline}, seed by seed${inPoints}`,
      ...this.table(runs, metrics, (totals) => totals, baseline),
    ];
  }

  /** A row for each point and strategy: its means or, given a baseline, its differences from that. */
  private table(
    runs: readonly Measured<Totals>[],
    metrics: readonly MetricName[],
    select: (totals: Totals) => Figures | undefined,
    baseline?: string,
  ): string[] {
    const columns = metrics.map((metric) =>
      compareRuns(runs, (totals) => select(totals)?.[metric], baseline),
    );
    const show = (metric: MetricName, { estimate, difference }: Comparison): string =>
      baseline === undefined ? showEstimate(metric, estimate) : showDifference(metric, difference);
    const paths = Object.keys(this.study.points[0]);
    const rows = columns[0].flatMap(({ point, strategy }, row) => {
      if (strategy === baseline) return [];
      const values = paths.map((path) => describeValue(point[path]));
      const cells = metrics.map((metric, column) => show(metric, columns[column][row]));
      return [[...values, this.marked(strategy), ...cells]];
    });
    return table([[...paths, 'Strategy', ...metrics.map(heading)], ...rows], paths.length + 1);
  }

  private marked(label: string): string {
    const strategy = this.study.variants.find((variant) => variant.label === label)?.strategy;
    return `${label}${strategy?.reconstructed ? ' *' : ''}${strategy?.oracle ? ' †' : ''}`;
  }

  private legend(runs: readonly Measured<Totals>[]): string[] {
    const { variants, policies, seeds, jobs } = this.study;
    const requests = runs.reduce((sum, { metrics }) => sum + metrics.requests, 0) / runs.length;
    const isSame = runs.every(({ metrics }) => metrics.requests === requests);
    const size = `${counted(Math.round(requests), 'request')} a run${isSame ? '' : ' on average'}.`;
    const lines = [
      seeds.length > 1
        ? `${size} Means over ${runs.length < jobs.length ? 'up to ' : ''}${fixed(seeds.length)} seeds, ± their 95% confidence interval.`
        : `${size} One seed; --runs 5 adds confidence intervals.`,
    ];
    if (seeds.length > 1 && variants.length > 1) lines.push('~ Within noise: the interval includes zero.');
    if (variants.some(({ strategy }) => strategy.reconstructed)) {
      lines.push('* Reconstructed from a summary: its own paper was not available.');
    }
    if (variants.some(({ strategy }) => strategy.oracle)) {
      lines.push("† An oracle: it reads other routers' state at no cost.");
    }
    for (const { id, oracle } of policies)
      if (oracle) lines.push(`The policy ${id} is an oracle: it reads the future.`);
    if (runs.length < jobs.length) {
      lines.push(`Incomplete: only ${fixed(runs.length)} of ${counted(jobs.length, 'run')} are counted.`);
    }
    return lines;
  }
}
