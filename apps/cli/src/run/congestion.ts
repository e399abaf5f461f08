import { describeJob, type Job, type RunResult } from '@icnlab/experiment';
import { counted } from '@icnlab/input';
import { warn } from '../terminal/output.js';
import { fixed } from '../terminal/quantities.js';
import type { Sink } from './sink.js';

/** From this load on, waiting in the queue outweighs a link's own delay. */
const FULL_LOAD = 0.9;

type Figures = Pick<RunResult['metrics'], 'byLink' | 'packetsDropped'>;

function finding({ byLink, packetsDropped }: Figures, hasFaults: boolean): string | undefined {
  const busiest = byLink.reduce<Figures['byLink'][number] | undefined>(
    (most, link) => ((link.load ?? 0) > (most?.load ?? 0) ? link : most),
    undefined,
  );
  if (busiest?.load && busiest.load >= FULL_LOAD) {
    return (
      `the link from ${busiest.from} to ${busiest.to} is congested, with traffic for ${fixed(busiest.load * 100)}% of its ` +
      'bandwidth; lower the demand or set links.override.bandwidth'
    );
  }
  // Packets lost to a scheduled fault are what the user asked for.
  if (hasFaults) return undefined;
  const between = byLink.reduce((sum, link) => sum + link.packetsDropped, 0);
  if (packetsDropped > between) {
    return (
      `the links of users and origins dropped ${counted(packetsDropped - between, 'packet')}; unless that is ` +
      'meant, lower the demand or raise links.user.bandwidth and links.origin.bandwidth'
    );
  }
  if (between === 0) return undefined;
  const worst = byLink.reduce((most, link) => (link.packetsDropped > most.packetsDropped ? link : most));
  return (
    `links dropped ${counted(between, 'packet')}, most from ${worst.from} to ${worst.to}; unless that is ` +
    'meant, set bandwidth, queue or loss under links.override'
  );
}

/** Watches for runs whose figures say more about full or lossy links than about caching. */
export class Congestion {
  private first: string | undefined;
  private runs = 0;

  add(job: Job, metrics: Figures): void {
    const found = finding(metrics, job.scenario.faults !== undefined);
    if (found === undefined) return;
    this.first ??= `(${describeJob(job)}), ${found}`;
    this.runs++;
  }

  /** One warning for the whole study, if there is cause. */
  notes(): string[] {
    if (this.first === undefined) return [];
    return [`in ${this.runs > 1 ? `${fixed(this.runs)} runs, such as` : 'the run'} ${this.first}`];
  }
}

/** The same sink, followed by any warning about the runs that it was given, new or stored. */
export function warningOfCongestion(jobs: readonly Job[], sink: Sink): Sink {
  const congestion = new Congestion();
  return {
    add(index, result) {
      if (result) congestion.add(jobs[index], result.metrics);
      sink.add(index, result);
    },
    end() {
      sink.end();
      warn(congestion.notes());
    },
  };
}
