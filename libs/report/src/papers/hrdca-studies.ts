import type { Point } from '@icnlab/runs';
import { loadPreset } from '@icnlab/scenario';
import { withValues, type Experiment } from './paper.js';

/** HRDCA with scopes (2,1,0), and with (3,2,0). */
export const [NARROW, WIDE] = ['hrdca-210', 'hrdca-320'];

/** The baselines. The paper calls LCE “CCN”. */
export const RIVALS = ['lce', 'nce', 'catt'];

/** The names of the paper's studies. */
export type HrdcaStudy = 'alpha' | 'scope-3' | 'size';

/** The point of the sweep over α that has this value. */
export function atAlpha(alpha: number): Point {
  return { 'workload.alpha': alpha };
}

function experiment(
  title: string,
  labels: readonly string[],
  values: Readonly<Record<string, unknown>>,
): Experiment {
  const scopes = { [NARROW]: [2, 1, 0], [WIDE]: [3, 2, 0] };
  const variants = labels.map((label) => ({ strategy: 'hrdca', label, params: { scopes: scopes[label] } }));
  const common = { title, strategies: [...RIVALS, ...variants], sampleInterval: '2 s' };
  const scenario = withValues(loadPreset('hrdca'), { ...common, ...values });
  return { scenario, durationSeconds: 200, requestsPerSecond: 28 * 50, quickSeconds: 28 };
}

/** What a quick run leaves out. */
export const QUICK_CUTS = ['The sweep over α has 3 of its 7 points, and that over store size 2 of its 4.'];

/** The sweep over α, which also gives Figures 4 and 5 and Table 2; Table 3's setting; and the sweep over size. */
export function hrdcaExperiments({ quick }: { quick: boolean }): Record<HrdcaStudy, Experiment> {
  return {
    alpha: experiment('HRDCA by α', [NARROW, WIDE], {
      'sweep.workload.alpha': quick ? [0.4, 1, 1.2] : [0.2, 0.4, 0.6, 0.8, 1, 1.2, 1.4],
    }),
    'scope-3': experiment('HRDCA against baselines with a scope of 3', [NARROW, WIDE], {
      'workload.alpha': 1.2,
      'params.nce.scope': 3,
      'params.catt.scope': 3,
    }),
    size: experiment('HRDCA by store size', [NARROW], {
      'sweep.cache.size': quick ? [50, 200] : [50, 100, 150, 200],
    }),
  };
}
