// Each benchmark returns the rows of its table, the heading first.
import { existsSync } from 'node:fs';
import { delimiter } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ICNLAB, inTurn, median, simulate, timed } from './measure.js';

const node = (...args) => timed(process.execPath, args);
const beside = (file) => fileURLToPath(new URL(file, import.meta.url));
const medianOf = (results, key) => median(results.map((result) => result[key]));
const rounded = (value) => Number(value.toPrecision(3)).toLocaleString('en');

function icarusRate({ icarus, python }) {
  const PYTHONPATH = [icarus, process.env.PYTHONPATH].filter(Boolean).join(delimiter);
  const { stdout } = timed(python, [beside('time-icarus.py')], { PYTHONPATH, MPLBACKEND: 'Agg' });
  return JSON.parse(stdout.trim().split('\n').at(-1));
}

/** Requests a second on one core, beside the bare loop and Icarus. */
function rates(options) {
  const yardsticks = {};
  if (existsSync(options.bareLoop)) {
    yardsticks['bare loop'] = () => ({ rate: Number.parseInt(node(options.bareLoop).stdout) });
  } else console.error(`  skipping the bare loop: there is no ${options.bareLoop}`);
  if (options.icarus) yardsticks.Icarus = () => icarusRate(options);

  const runs = ['ca-tree lce', 'ca-tree lcd', 'ca-tree ca', 'scnp scnp', 'hrdca hrdca'].map((run) =>
    run.split(' '),
  );
  const results = inTurn(options.rounds, {
    ...yardsticks,
    ...Object.fromEntries(runs.map(([preset, id]) => [`${id} on ${preset}`, () => simulate(preset, id)])),
  });
  const others = Object.keys(yardsticks);
  return [
    ['Run', 'Requests a second', 'Range', ...others.map((name) => `÷ ${name}`)],
    ...Object.entries(results).map(([name, runs]) => {
      const all = runs.map(({ rate }) => rate);
      const ratios = others.map((other) => (median(all) / medianOf(results[other], 'rate')).toFixed(2));
      return [
        name,
        rounded(median(all)),
        `${rounded(Math.min(...all))}–${rounded(Math.max(...all))}`,
        ...ratios,
      ];
    }),
  ];
}

/** The slowest strategies, against LCE on the same scenario. Each runs once. */
function strategies() {
  const ids = JSON.parse(node(ICNLAB, 'list', '--json').stdout).strategies.map(({ id }) => id);
  const rows = ['ca-tree', 'scnp', 'hrdca'].map((preset) => {
    console.error(`  ${ids.length} strategies on ${preset}`);
    const seconds = new Map(ids.map((id) => [id, simulate(preset, id).wallSeconds]));
    const slowest = ids.toSorted((a, b) => seconds.get(b) - seconds.get(a)).slice(0, 3);
    return [
      preset,
      slowest.map((id) => `${id} ${(seconds.get(id) / seconds.get('lce')).toFixed(1)}×`).join(', '),
    ];
  });
  return [['Preset', "The slowest strategies, in multiples of LCE's time"], ...rows];
}

/** Time and memory against the length of a run. */
function duration({ rounds }) {
  const runFor = (duration) => () => simulate('ca-tree', 'lce', { duration });
  const results = inTurn(Math.min(rounds, 3), { '1,000 s': runFor(1000), '10,000 s': runFor(10_000) });
  return [
    ['lce on ca-tree', 'Simulation (s)', 'Peak memory (MB)'],
    ...Object.entries(results).map(([name, runs]) => [
      name,
      rounded(medianOf(runs, 'wallSeconds')),
      rounded(medianOf(runs, 'peakMB')),
    ]),
  ];
}

/** 10,000 routers, 10⁷ contents, 1,000 objects a store and 10⁷ requests. */
function large() {
  const { seconds, wallSeconds, rate, peakMB, metrics } = simulate('ca-tree', 'lce', {
    topology: { generator: 'barabasi-albert', routers: 10_000 },
    consumers: 'all',
    'cache.size': 1000,
    workload: { contents: 1e7, rate: 10 },
    duration: 100,
    'links.origin.bandwidth': '100 Gbps',
  });
  const figures = [metrics.requests, metrics.meanHops, rate, wallSeconds, seconds - wallSeconds, peakMB];
  return [
    ['Requests', 'Mean hops', 'Requests a second', 'Simulation (s)', 'All else (s)', 'Peak memory (MB)'],
    figures.map(rounded),
  ];
}

function ratioTable(heading, results) {
  const seconds = Object.values(results).map((runs) => medianOf(runs, 'seconds'));
  return [
    [heading, 'Seconds', 'Ratio'],
    ...Object.keys(results).map((name, row) => [
      name,
      rounded(seconds[row]),
      (seconds[row] / seconds[0]).toFixed(2),
    ]),
  ];
}

/** A whole sweep on one worker and on two. */
function workers({ rounds }) {
  const sweep = { sweep: { 'cache.size': [25, 50, 100, 200] }, runs: 2 };
  const on = (count) => () => simulate('ca-tree', 'lce', sweep, ['--workers', count]);
  return ratioTable('8 runs of ca-tree', inTurn(rounds, { '2 workers': on('2'), '1 worker': on('1') }));
}

/** How long the command takes to start. */
function start({ rounds }) {
  const results = inTurn(2 * rounds, {
    'node -e 0': () => node('-e', '0'),
    'icnlab --help': () => node(ICNLAB, '--help'),
    'icnlab run scnp, with a duration of 1 ms': () => node(ICNLAB, 'run', 'scnp', '--set', 'duration=1ms'),
  });
  return ratioTable('Command', results);
}

/** Interests a second through one live router, on loopback. */
function live({ rounds }) {
  const { runs } = inTurn(Math.min(rounds, 3), { runs: () => JSON.parse(node(beside('live.js')).stdout) });
  const names = {
    icnlab: 'icnlab, forwarding',
    icnlabStore: 'icnlab, from its store',
    ndnts: 'NDNts, forwarding',
  };
  return [
    ['Router', 'Interests a second', 'For each second of its CPU time'],
    ...Object.entries(names).map(([key, name]) => [
      name,
      ...['perSecond', 'perCpuSecond'].map((rate) => rounded(median(runs.map((run) => run[key][rate])))),
    ]),
  ];
}

export const BENCHMARKS = { rates, strategies, duration, large, workers, start, live };
