import * as Plot from '@observablehq/plot';
import { DOMParser } from 'linkedom';
import type { Datum, Figure } from '../document.js';
import { sweptAxis, valueAxis, type Axis } from './axes.js';
import { escapeHtml } from './escape.js';
import { legendOf } from './legend.js';
import { errorBand, errorBars, joinedMarks, markerOf, strokeOf } from './marks.js';
import { fitText, FONT_PX, textWidthPx } from './text-width.js';

const WIDTH_PX = 410;
const FRAME_HEIGHT_PX = 210;
const ROW_PX = 21;
const RIGHT_PX = 22;
const BOTTOM_PX = 42;
const GRID = { stroke: '#e3e3e3', strokeOpacity: 1 };

function numericXAxis({ ticks, format }: Axis, label: string, frameWidthPx: number): Plot.Markish {
  const labelled = {
    label: fitText(label, frameWidthPx),
    labelAnchor: 'center',
    labelArrow: 'none',
  } as const;
  return Plot.axisX(ticks, { tickFormat: format, tickSize: 4, labelOffset: BOTTOM_PX - 3, ...labelled });
}

function groupsLayout({ series, xLabel }: Figure, frameWidthPx: number): Plot.PlotOptions {
  const categories = [...new Set(series.flatMap(({ data }) => data.map(({ x }) => x)))];
  const measured = series.filter(({ reference }) => !reference);
  const slotPx = frameWidthPx / Math.max(1, categories.length);
  const slanted = categories.some((category) => textWidthPx(String(category)) > slotPx - 6);
  const labels = categories.map((category) => fitText(String(category), slanted ? 110 : slotPx));
  const bottomPx = BOTTOM_PX + (slanted ? 0.64 * Math.max(...labels.map(textWidthPx)) : 0);
  const place = (offset: number) => (datum: Datum) => categories.indexOf(datum.x) + offset;
  const spacing = Math.min(0.7 / measured.length, 16 / slotPx);
  return {
    marginBottom: bottomPx,
    x: { domain: [-0.5, categories.length - 0.5] },
    marks: [
      Plot.ruleX([...categories.keys()].slice(1), { x: (index) => index - 0.5, ...GRID }),
      Plot.axisX([...categories.keys()], {
        tickFormat: (index) => labels[index],
        tickRotate: slanted ? -40 : 0,
        tickSize: 4,
        label: fitText(xLabel, frameWidthPx),
        labelAnchor: 'center',
        labelArrow: 'none',
        labelOffset: bottomPx - 3,
      }),
      series.map((one) => {
        if (one.reference)
          return Plot.ruleY(one.data, { y: 'y', x1: place(-0.44), x2: place(0.44), ...strokeOf(one) });
        const x = place((measured.indexOf(one) - (measured.length - 1) / 2) * spacing);
        return [errorBars(one, 'y', x), Plot.dot(one.data, { x, y: 'y', ...markerOf(one) })];
      }),
    ],
  };
}

function joinedLayout(figure: Figure, frameWidthPx: number): Plot.PlotOptions {
  const axis = sweptAxis(figure.series, figure.form === 'time');
  const label = figure.xLabel + (axis.scale.type === 'log' ? ', log scale' : '');
  return {
    marginBottom: BOTTOM_PX,
    x: { ...axis.scale, inset: figure.form === 'time' ? 0 : 10 },
    marks: [
      numericXAxis(axis, label, frameWidthPx),
      figure.series.map((series) =>
        figure.form === 'time' ? errorBand(series) : errorBars(series, 'y', 'x'),
      ),
      figure.series.map((series, index) => joinedMarks(series, index, figure)),
    ],
  };
}

function uprightPlot(figure: Figure): Plot.PlotOptions {
  const { ticks, format, scale } = valueAxis(figure.series);
  const legend = legendOf(figure.series, WIDTH_PX, figure.form !== 'groups');
  const marginTop = legend.heightPx + 14;
  const marginLeft = Math.ceil(Math.max(...ticks.map((tick) => textWidthPx(format(tick))))) + 30;
  const layOut = figure.form === 'groups' ? groupsLayout : joinedLayout;
  const layout = layOut(figure, WIDTH_PX - marginLeft - RIGHT_PX);
  const label = fitText(figure.yLabel, FRAME_HEIGHT_PX + 2 * Math.min(marginTop, BOTTOM_PX));
  return {
    ...layout,
    marginTop,
    marginLeft,
    height: Math.ceil(marginTop + FRAME_HEIGHT_PX + (layout.marginBottom ?? 0)),
    y: { ...scale, inset: 6 },
    marks: [
      Plot.gridY(ticks, GRID),
      Plot.axisY(ticks, {
        tickFormat: format,
        tickSize: 4,
        label,
        labelAnchor: 'center',
        labelArrow: 'none',
      }),
      layout.marks,
      legend.marks(marginLeft, marginTop),
    ],
  };
}

function rankingPlot({ series, yLabel }: Figure): Plot.PlotOptions {
  const axis = valueAxis(series);
  const measured = series.filter(({ reference }) => !reference);
  const references = series.filter(({ reference }) => reference);
  const labels = measured.map(({ label }) => fitText(label, 150));
  const legend = legendOf(references, WIDTH_PX, false);
  const marginTop = legend.heightPx + 8;
  const marginLeft = Math.ceil(Math.max(10, ...labels.map(textWidthPx))) + 14;
  return {
    marginTop,
    marginLeft,
    marginBottom: BOTTOM_PX,
    height: marginTop + ROW_PX * (measured.length + 0.5) + BOTTOM_PX,
    x: { ...axis.scale, inset: 8 },
    y: { domain: [measured.length - 0.25, -0.75] },
    marks: [
      Plot.gridX(axis.ticks, GRID),
      Plot.gridY([...measured.keys()], GRID),
      numericXAxis(axis, yLabel, WIDTH_PX - marginLeft),
      Plot.axisY([...measured.keys()], { tickFormat: (row) => labels[row], tickSize: 4, label: null }),
      references.map((one) => Plot.ruleX(one.data, { x: 'y', ...strokeOf(one) })),
      measured.map((one, row) => [
        errorBars(one, 'x', () => row),
        Plot.dot(one.data, { x: 'y', y: () => row, ...markerOf(one) }),
      ]),
      legend.marks(marginLeft, marginTop),
    ],
  };
}

/** A figure as a complete SVG document, one column of a paper wide, with its legend inside. */
export function renderFigure(figure: Figure): string {
  const options = figure.form === 'ranking' ? rankingPlot(figure) : uprightPlot(figure);
  const svg = Plot.plot({
    ...options,
    document: new DOMParser().parseFromString('<html></html>', 'text/html') as unknown as Document,
    width: WIDTH_PX,
    marginRight: RIGHT_PX,
    marks: [options.marks, Plot.frame({ stroke: 'black', strokeWidth: 0.75 })],
  });
  // Attributes in place of Plot's style sheet, which converters to PDF do not all read.
  svg.querySelector('style')?.remove();
  const [width, height] = [WIDTH_PX, options.height];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" role="img" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`,
    ` font-family="Helvetica, Arial, sans-serif" font-size="${FONT_PX}" text-anchor="middle" color="black">`,
    `<title>${escapeHtml(figure.caption)}</title><rect width="${width}" height="${height}" fill="white"/>`,
    svg.innerHTML.replaceAll('&nbsp;', '&#160;'),
    '</svg>\n',
  ].join('');
}
