import { estimate, type Point } from '@icnlab/experiment';
import type { Figure, Section, Table } from '../document.js';
import { rankingChart, sweepChart, timeChart } from '../study/charts.js';
import type { Findings } from '../study/findings.js';
import { measureOf, type Measure } from '../study/measure.js';
import { formatEstimate, formatNumber } from '../study/numbers.js';
import { axesOf } from '../study/sweep-axes.js';
import { meansTable } from '../study/tables.js';
import { theoryBlocks } from '../theory/theory-blocks.js';
import {
  atAlpha,
  hrdcaExperiments,
  NARROW,
  QUICK_CUTS,
  RIVALS,
  WIDE,
  type HrdcaStudy,
} from './hrdca-studies.js';
import { gainsAlong, gainsOver, type Outcome, type Paper } from './paper.js';
import { gainOf, level, margin, order, type Claim, type Gain } from './verdicts.js';

type Outcomes = Record<HrdcaStudy, Outcome>;

const DELAY = measureOf('meanDelayMs');
const HITS = measureOf('hitRatio');
const ROUTER_HITS = measureOf('meanRouterHitRatio');

/** Per second, so that a shortened run can be compared with a whole one. */
function traffic(id: 'advertisementOverheadBits' | 'requestOverheadBits', name: string): Measure {
  const read: Measure['read'] = ({ [id]: bits = 0, startSeconds = 0, endSeconds = 0 }) =>
    bits / 1e6 / (endSeconds - startSeconds);
  return { id, label: `${name} (Mbit × hop per s)`, better: 'lower', read };
}
const ADVERTISEMENT = traffic('advertisementOverheadBits', 'Advertisement');
const REQUEST = traffic('requestOverheadBits', 'Request');
const STATE: Measure = {
  id: 'state',
  label: 'State (kbit)',
  better: 'lower',
  read: ({ stateOverheadBits = 0 }) => stateOverheadBits / 1000,
};

/** The two settings of Figures 4 and 5, each with the paper's hit ratio. */
const CASES = [
  { part: 'a', alpha: 1, label: NARROW, hitRatio: 0.421 },
  { part: 'b', alpha: 1.2, label: WIDE, hitRatio: 0.502 },
];

/** The paper's Tables 2 and 3, in the order of these strategies and without their powers of ten. */
const TABULATED = [...RIVALS, WIDE, NARROW];
const TABLES = [
  {
    number: 2,
    setting: 'α = 1.0, baselines’ scope 2',
    study: 'alpha',
    point: atAlpha(1),
    advertisement: [0, 1230, 1194, 403, 246],
    state: [0, 362, 395, 137, 51],
    request: [61328, 54995, 48773, 37330, 40849],
  },
  {
    number: 3,
    setting: 'α = 1.2, baselines’ scope 3',
    study: 'scope-3',
    point: {} as Point,
    advertisement: [0, 2811, 2480, 151, 82],
    state: [0, 796, 942, 81, 23],
    request: [54661, 48550, 42975, 31996, 34148],
  },
] as const;
type Published = (typeof TABLES)[number];
const OVERHEADS = [
  ['advertisement', ADVERTISEMENT],
  ['state', STATE],
  ['request', REQUEST],
] as const;

function caseFigures({ findings, theory }: Outcome): Figure[] {
  const draw = (figure: number, measure: Measure, chart: typeof timeChart, suffix = ''): Figure[] =>
    CASES.map(({ part, alpha, label }) => {
      const caption = `Figure ${figure}${part}: ${measure.label}, at α = ${alpha}.`;
      const options = {
        id: `figure-${figure}${part}${suffix}`,
        caption,
        measure,
        labels: [...RIVALS, label],
        theory,
      };
      return chart(findings, options, atAlpha(alpha));
    });
  return [
    ...draw(4, DELAY, timeChart),
    ...draw(5, HITS, rankingChart),
    ...draw(5, ROUTER_HITS, rankingChart, '-per-router'),
  ];
}

function overheadTable(table: Published, findings: Findings): Table {
  return {
    type: 'table',
    id: `table-${table.number}`,
    caption: `Table ${table.number}: overheads at ${table.setting}. The paper’s are in units of its own: compare only their ratios. ${findings.footnote()}`,
    columns: [
      { label: 'Strategy' },
      ...OVERHEADS.flatMap(([, { label }]) => [label, 'Paper']).map((label) => ({
        label,
        kind: 'numeric' as const,
      })),
    ],
    rows: TABULATED.map((label, index) => [
      findings.marked(label),
      ...OVERHEADS.flatMap(([key, measure]) => [
        formatEstimate(estimate(findings.values(table.point, label, measure))),
        formatNumber(table[key][index]),
      ]),
    ]),
  };
}

function sweepSection(figure: number, name: string, { findings, theory }: Outcome): Section {
  const id = `figure-${figure}`;
  const chart = { id, caption: `Figure ${figure}: ${DELAY.label} by ${name}.`, measure: DELAY };
  const caption = `The values of Figure ${figure}, with hit ratios and hops.`;
  const blocks = [
    sweepChart(findings, chart, axesOf(findings.points)[0], findings.points),
    meansTable(findings, { id, caption }, [DELAY, HITS, ROUTER_HITS, measureOf('meanHops')]),
    ...theoryBlocks(findings, theory, `bounds-${figure}`),
  ];
  return { title: `By ${name}`, blocks };
}

function caseClaims({ findings }: Outcome): Claim[] {
  return CASES.flatMap(({ alpha, label, hitRatio }) => {
    const point = atAlpha(alpha);
    return [
      order('HRDCA has the least delay', gainsOver(findings, DELAY, label, RIVALS, [point])),
      order(
        'LCE has the most delay',
        ['nce', 'catt', label].flatMap((one) => gainsOver(findings, DELAY, one, ['lce'], [point])),
      ),
      order('HRDCA has the best hit ratio', gainsOver(findings, HITS, label, RIVALS, [point])),
      level('HRDCA’s hit ratio', findings.values(point, label, HITS), hitRatio),
      level('The same, read as the mean over routers', findings.values(point, label, ROUTER_HITS), hitRatio),
    ].map((claim) => ({ ...claim, claim: `α = ${alpha.toFixed(1)}: ${claim.claim}` }));
  });
}

function tableClaims(table: Published, findings: Findings): Claim[] {
  const over = (measure: Measure, labels: readonly string[], rivals: readonly string[]): Gain[] =>
    labels.flatMap((label) => gainsOver(findings, measure, label, rivals, [table.point]));
  const margins = OVERHEADS.flatMap(([key, measure]) =>
    (key === 'request' ? ['lce'] : ['nce', 'catt']).flatMap((rival) =>
      [NARROW, WIDE].map((label) => {
        const [own, other] = [label, rival].map((one) => table[key][TABULATED.indexOf(one)]);
        const gains = over(measure, [label], [rival]).map((gain) => ({ ...gain, of: '' }));
        return margin(
          `${label} has less ${key} overhead than ${rival}`,
          gains,
          'about',
          Math.round(100 * (1 - own / other)),
        );
      }),
    ),
  );
  return [
    order('HRDCA has the least request overhead', over(REQUEST, [NARROW, WIDE], RIVALS)),
    order('LCE has the most request overhead', over(REQUEST, TABULATED.slice(1), ['lce'])),
    ...margins,
  ].map((claim) => ({ ...claim, claim: `Table ${table.number}: ${claim.claim}` }));
}

function trendClaims({ alpha, size, 'scope-3': wider }: Outcomes): Claim[] {
  const fromTable2 = (labels: readonly string[], way: 'higher' | 'lower'): Gain[] =>
    labels.flatMap((label) =>
      OVERHEADS.slice(0, 2).map(([key, measure]) => {
        const before = alpha.findings.values(atAlpha(1), label, measure);
        return gainOf(`in ${key} for ${label}`, wider.findings.values({}, label, measure), before, way);
      }),
    );
  return [
    order(
      'From Table 2 to 3, HRDCA’s advertisement and state overheads fall',
      fromTable2([NARROW, WIDE], 'lower'),
    ),
    order('From Table 2 to 3, those of NCE and CATT rise', fromTable2(['nce', 'catt'], 'higher')),
    order('Delay falls as α grows', gainsAlong(alpha.findings, DELAY)),
    order('Delay falls as stores grow', gainsAlong(size.findings, DELAY)),
    order('HRDCA has the least delay at every store size', gainsOver(size.findings, DELAY, NARROW, RIVALS)),
  ];
}

/** Figures 4 to 7 and Tables 2 and 3 of the HRDCA paper. */
export const hrdca: Paper<HrdcaStudy> = {
  title: 'HRDCA',
  citation:
    'Ge, Guo, Liu and Lan, A hybrid routing scheme based on differentiated cache advertisement in content centric networking.',
  readings: [
    'The paper gives neither its network nor its link delays. Each seed draws a network by its model, with links of 1 ms, so delays compare between strategies but not with the paper’s.',
    'nce and catt are reconstructed from summaries. A verdict against them is about our reading of them. lce is the paper’s “CCN”, and hrdca-210 and hrdca-320 are HRDCA with scopes (2,1,0) and (3,2,0).',
    'The paper’s hit ratio may be the share of requests that some store answers, or the mean of the routers’ own ratios. Both are given.',
    'The values of α and of the store size in Figures 6 and 7 are our choice, around those that the paper’s text names.',
  ],
  quickCuts: QUICK_CUTS,
  experiments: hrdcaExperiments,
  sections: (outcomes) => [
    { title: 'Delay and hit ratio', blocks: caseFigures(outcomes.alpha) },
    {
      title: 'Overheads',
      blocks: TABLES.map((table) => overheadTable(table, outcomes[table.study].findings)),
    },
    sweepSection(6, 'α', outcomes.alpha),
    sweepSection(7, 'store size', outcomes.size),
  ],
  claims: (outcomes) => [
    ...caseClaims(outcomes.alpha),
    ...TABLES.flatMap((table) => tableClaims(table, outcomes[table.study].findings)),
    ...trendClaims(outcomes),
  ],
};
