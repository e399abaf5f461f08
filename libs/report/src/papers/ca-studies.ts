import { loadPreset, type Scenario } from '@icnlab/scenario';
import { withValues, type Experiment } from './paper.js';

/** The strategies that the paper compares, its own last. */
export const COMPARED = ['lce', 'prob', 'probcache', 'probcache-plus', 'betw', 'mcd', 'lcd', 'ca'];

/** CA's parameters, each with the label of the variant that has each value. `ca` has the paper's defaults. */
export const SETTINGS = {
  period: { name: 'Sensing period', unit: ' (s)', labels: { 'ca-period-5': 5, ca: 10, 'ca-period-20': 20 } },
  gamma: { name: 'Weight γ', unit: '', labels: { 'ca-gamma-50': 0.5, ca: 0.85, 'ca-gamma-100': 1 } },
};

const DURATION_SECONDS = 1000;
const RATE = 100;
const USERS = 100;
const QUICK_USERS = 16;

function compared(preset: string, title: string): Scenario {
  const variants = Object.entries(SETTINGS).flatMap(([key, { labels }]) =>
    Object.entries(labels)
      .filter(([label]) => label !== 'ca')
      .map(([label, value]) => ({ strategy: 'ca', label, params: { [key]: value } })),
  );
  return withValues(loadPreset(preset), {
    title,
    strategies: [...COMPARED, ...variants],
    'params.prob.p': 0.3,
    sampleInterval: '5 s',
  });
}

/** What a quick run leaves out. */
export const QUICK_CUTS = [
  `The provider’s network has ${QUICK_USERS} users in place of ${USERS}, so its evictions a second are not judged.`,
];

/** The paper's tree, and its provider's network: from the file `map`, or else generated in that shape. */
export function caExperiments({
  quick,
  map,
}: {
  quick: boolean;
  map?: string;
}): Record<'tree' | 'isp', Experiment> {
  const users = quick ? QUICK_USERS : USERS;
  const isp = compared('ca-isp', 'CA on a provider’s network').set('consumers.count', String(users));
  const times = { durationSeconds: DURATION_SECONDS, quickSeconds: 60 };
  return {
    tree: { scenario: compared('ca-tree', 'CA on a binary tree'), requestsPerSecond: 16 * RATE, ...times },
    isp: {
      scenario: map === undefined ? isp : isp.set('topology.file', map, { file: '--map' }),
      requestsPerSecond: users * RATE,
      ...times,
    },
  };
}
