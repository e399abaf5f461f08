import { ASSUMPTIONS, THEORY_MODELS, type Assumption, type TheoryModelId } from '@icnlab/analysis';
import { METRICS } from '@icnlab/metrics';
import type { Block, Table } from '../document.js';
import type { ResultGrid } from '../study/result-grid.js';
import { formatNumber } from '../study/numbers.js';
import { pointColumns } from '../study/tables.js';
import type { Reading, Theory } from './theory.js';

function holdsFor(grid: ResultGrid, { broken }: Reading): string {
  const labels = [...broken].filter(([, { length }]) => length === 0).map(([label]) => grid.marked(label));
  return labels.length > 1 && labels.length === grid.labels.length ? 'all' : labels.join(', ');
}

function valuesTable(grid: ResultGrid, theory: Theory, id: string): Table {
  const { columns, cells } = pointColumns(grid);
  const rows = grid.points.flatMap((point) =>
    theory.at(point).flatMap((reading) => {
      if (reading.value === null) return [];
      const { label, metric, kind } = THEORY_MODELS[reading.id];
      const sign = { 'upper bound': '≤', 'lower bound': '≥', approximation: '≈' }[kind];
      const value = `${sign} ${formatNumber(reading.value)}`;
      return [[...cells(point), METRICS[metric].label, label, value, holdsFor(grid, reading)]];
    }),
  );
  return {
    type: 'table',
    id,
    caption: 'Bounds on the expected value, and models, averaged over the seeds’ networks.',
    columns: [
      ...columns,
      { label: 'Metric' },
      { label: 'Bound or model' },
      { label: 'Value', kind: 'numeric' },
      { label: 'Holds for', kind: 'prose' },
    ],
    rows,
  };
}

/** For each assumption that is broken, what is withheld because of it. */
function withheld(grid: ResultGrid, theory: Theory): string[] {
  const effects = new Map<Assumption, { names: Set<string>; labels: Set<string>; points: Set<unknown> }>();
  const nameOf = (id: TheoryModelId): string => `“${THEORY_MODELS[id].label}”`;
  for (const point of grid.points) {
    for (const { id, broken } of theory.at(point)) {
      const isModel = THEORY_MODELS[id].kind === 'approximation';
      for (const [label, [assumption]] of broken) {
        // That a model of LCE describes no other strategy goes without saying.
        if (!assumption || (isModel && !theory.modelled.has(label))) continue;
        const effect = effects.get(assumption) ?? { names: new Set(), labels: new Set(), points: new Set() };
        effect.names.add(nameOf(id));
        effect.labels.add(label);
        effect.points.add(point);
        effects.set(assumption, effect);
      }
    }
  }
  return [...effects].map(([assumption, { names, labels, points }]) => {
    const who = labels.size < grid.labels.length ? ` for ${[...labels].join(', ')}` : '';
    const where =
      points.size < grid.points.length ? ` at ${points.size} of ${grid.points.length} points` : '';
    return `Not given${who}${where}: ${[...names].join(', ')}. The condition is that ${ASSUMPTIONS[assumption]}.`;
  });
}

/** The values of the bounds and models that hold, and the reason for each that is left out. */
export function theoryBlocks(grid: ResultGrid, theory: Theory, id = 'bounds'): Block[] {
  const table = valuesTable(grid, theory, id);
  const items = [...withheld(grid, theory), ...theory.notes];
  return [
    ...(table.rows.length > 0 ? [table] : []),
    ...(items.length > 0 ? [{ type: 'list', items } as const] : []),
  ];
}
