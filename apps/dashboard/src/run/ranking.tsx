import { METRICS, type MetricName } from '@icnlab/metrics';
import type { LaneInfo } from '@icnlab/workbench';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Swatch } from '../controls.js';
import type { Track } from '../data/board.js';
import { figuresOf, standingsOf } from '../data/standings.js';
import { difference, figure, NOTHING } from '../format.js';

const COLUMNS: readonly MetricName[] = ['hitRatio', 'hopReduction', 'meanHops', 'meanDelayMs', 'originLoad'];

interface RankingProps {
  readonly tracks: readonly Track[];
  /** In the order of their colours. */
  readonly labels: readonly string[];
  readonly lanes: readonly LaneInfo[];
  readonly baseline: string;
  readonly className: string | null;
}

function tagsOf(track: Track, lane: LaneInfo | undefined, baseline: string): string[] {
  const tags = {
    baseline: track.strategy === baseline,
    reconstructed: lane?.reconstructed,
    oracle: lane?.oracle,
    failed: track.status === 'failed',
  };
  return Object.entries(tags).flatMap(([tag, applies]) => (applies ? [tag] : []));
}

/** The strategies from best to worst, by the column that the user picks. It is the charts' legend too. */
export function Ranking({ tracks, labels, lanes, baseline, className }: RankingProps): JSX.Element {
  const [sorted, setSorted] = useState<MetricName>('hitRatio');
  // Hops and delay are those of satisfied requests alone, so losses must be in sight.
  const columns = tracks.some(({ total }) => total?.failed) ? [...COLUMNS, 'failed' as const] : COLUMNS;
  const metric = columns.includes(sorted) ? sorted : COLUMNS[0];
  const standings = new Map(
    columns.map((column) => [column, standingsOf(tracks, column, className, baseline)]),
  );
  const order = METRICS[metric].better === 'higher' ? 'descending' : 'ascending';
  return (
    <div class="scroller" role="region" aria-label="Ranking" tabIndex={0}>
      <table class="ranking">
        <thead>
          <tr>
            <th scope="col">Strategy</th>
            {columns.map((column) => (
              <th key={column} scope="col" class="numeric" aria-sort={column === metric ? order : undefined}>
                <button
                  type="button"
                  title={METRICS[column].definition.replaceAll('`', '')}
                  onClick={() => setSorted(column)}
                >
                  {METRICS[column].label}
                </button>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {standings.get(metric)?.map(({ track, rank }) => {
            const lane = lanes.find(({ label }) => label === track.strategy);
            return (
              <tr key={track.run}>
                <th scope="row" title={lane?.title}>
                  <span class="rank">{rank ?? NOTHING}</span>
                  <Swatch index={labels.indexOf(track.strategy)} />
                  <span class="label">{track.strategy}</span>
                  {tagsOf(track, lane, baseline).map((tag) => (
                    <span key={tag} class="tag">
                      {tag}
                    </span>
                  ))}
                </th>
                {columns.map((column) => {
                  const own = standings.get(column)?.find((standing) => standing.track === track);
                  return (
                    <td key={column} class="numeric">
                      <span class={own?.rank === 1 && tracks.length > 1 ? 'value best' : 'value'}>
                        {figure(column, figuresOf(track.total, className)[column])}
                      </span>
                      <span class="difference">
                        {typeof own?.difference === 'number' && difference(column, own.difference)}
                      </span>
                    </td>
                  );
                })}
              </tr>
            );
          })}
        </tbody>
      </table>
    </div>
  );
}
