import { ATTACH_PATH, type Catalogue, type LaneInfo } from '@icnlab/workbench';
import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { of } from 'rxjs';
import { Action, Picker } from '../controls.js';
import { boardOf, type Board, type Track } from '../data/board.js';
import type { Server } from '../data/server.js';
import { Comparison, StreamNotices } from '../run/comparison.js';
import { yamlOf } from '../scenario/schema.js';
import { atEyeSpeed, useStream } from '../use-stream.js';

const STATES = {
  connecting: 'Connecting',
  open: 'Live',
  reconnecting: 'Reconnecting',
  ended: 'Ended',
  lost: 'Not connected',
};

/** Runs compare only at one point and seed, where their requests are the same. */
function settingOf({ seed, point }: Track): string {
  return [...Object.entries(point).map(([path, value]) => `${path}=${yamlOf(value)}`), `seed ${seed}`].join(
    ', ',
  );
}

/** The stream names a run by its label alone, which is enough to mark a strategy that goes by its own id. */
function lanesIn({ inventory }: Catalogue): LaneInfo[] {
  return inventory.strategies.map(({ id, title, reconstructed = false, oracle = false }) => ({
    label: id,
    title,
    reconstructed,
    oracle,
  }));
}

function Attached({ board, lanes }: { board: Board; lanes: readonly LaneInfo[] }): JSX.Element {
  const [chosen, setChosen] = useState<string | null>(null);
  const [chosenBaseline, setChosenBaseline] = useState('');
  const settings = [...new Set(board.tracks.map(settingOf))];
  const labels = [...new Set(board.tracks.map(({ strategy }) => strategy))];
  const setting = settings.find((one) => one === chosen) ?? settings.at(-1);
  const baseline = labels.find((label) => label === chosenBaseline) ?? labels[0];
  const tracks = useMemo(
    () => board.tracks.filter((track) => settingOf(track) === setting),
    [board.tracks, setting],
  );
  return (
    <>
      <StreamNotices board={board} tracks={tracks} />
      {tracks.length > 0 && (
        <>
          <div class="transport">
            <Picker
              label="Point and seed"
              value={chosen}
              options={[
                [null, `The latest: ${settings.at(-1)}`],
                ...settings.map((one) => [one, one] as const),
              ]}
              onChange={setChosen}
            />
            <Picker
              label="Compare with"
              value={baseline}
              options={labels.map((label) => [label, label])}
              onChange={setChosenBaseline}
            />
          </div>
          <Comparison
            tracks={tracks}
            labels={labels}
            lanes={lanes}
            baseline={baseline}
            timeline={{ faultSeconds: [] }}
          />
        </>
      )}
    </>
  );
}

/** Watches a run, or live routers, that the command line has started. */
export function AttachPage({ server, catalogue }: { server: Server; catalogue: Catalogue }): JSX.Element {
  const [typed, setTyped] = useState('9464');
  const [target, setTarget] = useState<{ port: string } | null>(null);
  const board = useStream<Board | null>(
    () => (target ? boardOf(server.stream(ATTACH_PATH + target.port)).pipe(atEyeSpeed()) : of(null)),
    null,
    [target],
  );
  function attach(event: Event): void {
    event.preventDefault();
    setTarget({ port: typed });
  }
  return (
    <div class="stack single">
      <section class="card">
        <div class="title">
          <h2>Attach to a running command</h2>
          <p class="about">
            Start <code>icnlab run scnp --runs 5 --serve</code> on the machine that serves this page, and
            watch its metrics here.
          </p>
        </div>
        <form class="transport" onSubmit={attach}>
          <label class="picker">
            Port
            <input
              type="number"
              min="1"
              max="65535"
              required
              value={typed}
              onInput={({ currentTarget }) => setTyped(currentTarget.value)}
            />
          </label>
          <button class="primary">Attach</button>
          <Action disabled={!target} onClick={() => setTarget(null)}>
            Detach
          </Action>
          <span class={board?.connection === 'open' ? 'phase running' : 'phase'} role="status">
            {STATES[board?.connection ?? 'lost']}
          </span>
        </form>
      </section>
      {board && <Attached board={board} lanes={lanesIn(catalogue)} />}
    </div>
  );
}
