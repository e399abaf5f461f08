import { DOMParser } from 'linkedom';
import { SaxesParser } from 'saxes';
import { describe, expect, it } from 'vitest';
import { latexTable, markdownTable, renderFigure, renderReport } from '../index.js';
import { sweptAxis, valueAxis } from './axes.js';
import { MAX_SERIES, styleOf } from './series-style.js';

const MARKUP = '<b x="1">&lt;\u00a0\u001b';
const FORMS = ['lines', 'time', 'groups', 'ranking'];

const seriesOf = (xs, ys = xs, margin = 0) => [
  { label: 'a', style: 0, data: xs.map((x, i) => ({ x, y: ys[i], margin })) },
];
const figureOf = (form, series, text = 'text') => ({
  type: 'figure',
  id: text,
  caption: text,
  form,
  xLabel: text,
  yLabel: text,
  series,
});
const tableOf = (text) => ({
  type: 'table',
  id: text,
  caption: text,
  columns: [{ label: 'h' }],
  rows: [[text]],
});

/** The elements and texts of a document, by a strict XML parser. */
function parseXml(xml) {
  const parser = new SaxesParser({ xmlns: true });
  const found = { tags: [], texts: [] };
  parser.on('opentag', ({ name }) => found.tags.push(name));
  parser.on('text', (text) => found.texts.push(text));
  parser.write(xml).close();
  return found;
}

describe('a figure', () => {
  it.each(FORMS)('is well-formed SVG in which names stay text (%s)', (form) => {
    const series = [{ ...seriesOf([form === 'groups' ? MARKUP : 1], [2], 0.5)[0], label: MARKUP }];
    const { tags, texts } = parseXml(renderFigure(figureOf(form, series, MARKUP)));
    expect(tags).not.toContain('b');
    // The title, the series and the axis of values at least.
    expect(texts.filter((text) => text === '<b x="1">&lt;\u00a0\ufffd').length).toBeGreaterThanOrEqual(3);
  });

  it.each(FORMS)('draws missing, equal and zero values without a broken coordinate (%s)', (form) => {
    for (const ys of [
      [null, null],
      [0, 0],
      [-3, -3],
      [5, null],
    ])
      expect(renderFigure(figureOf(form, seriesOf([1, 2], ys)))).not.toMatch(/NaN|Infinity|undefined/);
  });

  it('draws an error bar from the mean less its margin to the mean plus it', () => {
    const svg = new DOMParser().parseFromString(
      renderFigure(figureOf('lines', seriesOf([1], [6], 2))),
      'image/svg+xml',
    );
    const tickY = (label) => {
      const tick = [...svg.querySelectorAll('[aria-label="y-axis tick label"] text')].find(
        (text) => text.textContent === label,
      );
      return Number(/,([\d.]+)\)/.exec(tick.getAttribute('transform'))[1]);
    };
    const bar = svg.querySelector('[aria-label="rule"] line');
    expect([Number(bar.getAttribute('y1')), Number(bar.getAttribute('y2'))]).toEqual([
      tickY('4'),
      tickY('8'),
    ]);
  });

  it('tells its series apart by marker alone and by dash alone', () => {
    const styles = Array.from({ length: MAX_SERIES }, (_, style) => styleOf({ style }));
    expect(new Set(styles.map(({ symbol, fill }) => `${symbol} ${fill === 'white'}`)).size).toBe(MAX_SERIES);
    expect(new Set(styles.map(({ dash }) => dash)).size).toBe(MAX_SERIES);
  });

  it('labels its axes at the swept values, logarithmically if they grow by factors', () => {
    const labels = ({ ticks, format }) => ticks.map(format).join(' ');
    expect(labels(sweptAxis(seriesOf([0.7, 0.8, 0.9]), false))).toBe('0.7 0.8 0.9');
    expect(sweptAxis(seriesOf([10, 100, 1000]), false).scale.type).toBe('log');
    expect(sweptAxis(seriesOf([10, 500, 1000]), false).scale.type).toBe('linear');
    expect(labels(valueAxis(seriesOf([-0.1, 0.2])))).toBe('−0.10 −0.05 0.00 0.05 0.10 0.15 0.20');
  });
});

describe('a table', () => {
  it('keeps names as text in LaTeX', () => {
    expect(latexTable(tableOf('[\\input{a_b}] 5% & $1 #2 --\n± †'))).toContain(
      '    {[}\\textbackslash{}input\\{a\\_b\\}{]} 5\\% \\& \\$1 \\#2 -{}- $\\pm$ \\dag{} \\\\\n',
    );
  });

  it('is split into LaTeX floats that fit a page, and loses no row', () => {
    const latex = latexTable({
      ...tableOf('t'),
      rows: Array.from({ length: 81 }, (_, row) => [`row${row}`]),
    });
    expect([latex.match(/\\begin\{table\}/g).length, new Set(latex.match(/row\d+/g)).size]).toEqual([3, 81]);
  });

  it('keeps names as text in Markdown', () => {
    expect(markdownTable(tableOf('1. a|b\n<i>*c*</i> [d](https://e) `f`'))).toContain(
      '| 1\\. a\\|b \\<i\\>\\*c\\*\\</i\\> \\[d\\](https\\://e) \\`f\\` |\n',
    );
  });
});

describe('a report', () => {
  const name = `../${MARKUP}<script src="x">`;
  const blocks = [
    tableOf(name),
    tableOf(name),
    figureOf('lines', seriesOf([1, 2]), name),
    { type: 'list', items: [name] },
  ];
  blocks.push(...['paragraph', 'warning', 'code'].map((type) => ({ type, text: name })));
  const files = renderReport({ title: name, sections: [{ title: name, blocks }] });

  it('gives each figure and table a safe file name of its own', () => {
    const stem = 'b-x-1-lt-script-src-x';
    expect([...files.keys()].sort()).toEqual([
      `figures/${stem}.svg`,
      'index.html',
      'report.md',
      `tables/${stem}-2.md`,
      `tables/${stem}-2.tex`,
      `tables/${stem}.md`,
      `tables/${stem}.tex`,
    ]);
  });

  it('is one page that holds its figures, loads nothing and keeps names as text', () => {
    const page = new DOMParser().parseFromString(files.get('index.html'), 'text/html');
    expect(page.querySelectorAll('svg')).toHaveLength(1);
    expect(page.querySelectorAll('b, script, link, [src]')).toHaveLength(0);
    expect(page.querySelector('td').textContent).toBe(name.replace('\u001b', '\ufffd'));
  });
});
