import * as Plot from '@observablehq/plot';
import type { Datum, Figure, Series } from '../document.js';
import { extentOf } from './axes.js';
import { styleOf } from './series-style.js';

const MARKER_RADIUS_PX = 3.4;
const TIME_MARKERS = 6;

const low = (datum: Datum): number | undefined => extentOf(datum)?.[0];
const high = (datum: Datum): number | undefined => extentOf(datum)?.[1];
const withInterval = ({ data }: Series): Datum[] => data.filter(({ y, margin }) => y !== null && margin);

/** The options of a series' markers. */
export function markerOf(series: Series): Plot.DotOptions {
  const { symbol, colour, fill } = styleOf(series);
  return { symbol, stroke: colour, fill, r: MARKER_RADIUS_PX, strokeWidth: 1.2 };
}

/** The options of a series' line. */
export function strokeOf(series: Series): Plot.MarkOptions {
  const { colour, dash, width } = styleOf(series);
  return { stroke: colour, strokeDasharray: dash, strokeWidth: width, strokeLinecap: 'butt' };
}

/** The line and markers of a figure's series. */
export function joinedMarks(series: Series, index: number, { form, series: all }: Figure): Plot.Markish[] {
  const { data, reference } = series;
  const { colour } = styleOf(series);
  const line = Plot.line(data, { x: 'x', y: 'y', ...strokeOf(series) });
  if (reference) {
    // A line needs two points.
    const alone = data.filter((_, at) => (data[at - 1]?.y ?? data[at + 1]?.y ?? null) === null);
    return [line, Plot.dot(alone, { x: 'x', y: 'y', symbol: 'plus', stroke: colour })];
  }
  // Staggered, so that the markers of lines that run together do not hide each other.
  const stride = form === 'time' ? Math.ceil(data.length / TIME_MARKERS) : 1;
  const marked = data.filter((_, at) => at % stride === Math.floor((index * stride) / all.length));
  return [line, Plot.dot(marked, { x: 'x', y: 'y', ...markerOf(series) })];
}

/** The error bars of a series, at the places that `across` gives on the other axis. */
export function errorBars(series: Series, along: 'x' | 'y', across: Plot.ChannelValue): Plot.Markish {
  const style = { stroke: styleOf(series).colour, marker: 'tick', strokeWidth: 1 } as const;
  return along === 'y'
    ? Plot.ruleX(withInterval(series), { x: across, y1: low, y2: high, ...style })
    : Plot.ruleY(withInterval(series), { y: across, x1: low, x2: high, ...style });
}

/** The intervals of a series as a band, where error bars would be too many. */
export function errorBand(series: Series): Plot.Markish {
  if (withInterval(series).length === 0) return null;
  return Plot.areaY(series.data, {
    x: 'x',
    y1: low,
    y2: high,
    fill: styleOf(series).colour,
    fillOpacity: 0.1,
  });
}
