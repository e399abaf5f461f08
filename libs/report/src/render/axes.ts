import * as Plot from '@observablehq/plot';
import type { Datum, Series } from '../document.js';

/** A numeric axis, decided before drawing so that the margins can fit its labels. */
export interface Axis {
  readonly scale: { readonly type: 'linear' | 'log'; readonly domain: [number, number] };
  readonly ticks: readonly number[];
  readonly format: (value: number) => string;
}

/** Positive values that span this factor, mostly near their low end, go on a logarithmic axis. */
const LOG_SPAN = 30;
const MAX_TICKS_AT_VALUES = 8;

function formatFor(ticks: readonly number[], sameDecimals: boolean): Axis['format'] {
  const large = ticks.some((tick) => Math.abs(tick) >= 1e5);
  const decimalsOf = (tick: number): number => /\.(\d*?)0*$/.exec(tick.toFixed(9))?.[1].length ?? 0;
  const decimals = sameDecimals ? Math.max(...ticks.map(decimalsOf)) : 0;
  const format = new Intl.NumberFormat(
    'en-US',
    large
      ? { notation: 'compact', maximumSignificantDigits: 6 }
      : { minimumFractionDigits: decimals, maximumFractionDigits: 9 },
  );
  return (value) =>
    format
      .format(value + 0)
      .replace('-', '−')
      .replace('K', 'k')
      .replace('B', 'G');
}

/** The ends of a value's interval, or the value twice. */
export function extentOf({ y, margin }: Datum): [number, number] | undefined {
  return y === null ? undefined : [y - (margin ?? 0), y + (margin ?? 0)];
}

function roundAxis(low: number, high: number): Axis {
  const rough = (high - low) / 6;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough * (1 - 1e-9)) ?? 10);
  // The axis runs on to the next tick only if that is near.
  const first = Math.round(low / step);
  const count = Math.round(high / step) - first + 1;
  const ticks = Array.from({ length: count }, (_, index) => (first + index) * step);
  const domain: [number, number] = [Math.min(low, ticks[0]), Math.max(high, ticks[count - 1])];
  return { scale: { type: 'linear', domain }, ticks, format: formatFor(ticks, true) };
}

/** The axis of what is measured. It starts at zero where the values come near it. */
export function valueAxis(series: readonly Series[]): Axis {
  const ends = series.flatMap(({ data }) => data.flatMap((datum) => extentOf(datum) ?? []));
  const low = ends.reduce((least, end) => Math.min(least, end), ends[0] ?? 0);
  const high = ends.reduce((greatest, end) => Math.max(greatest, end), ends[0] ?? 0);
  if (high - low <= 1e-6 * Math.abs(high))
    return roundAxis(Math.min(0, low), Math.max(0, high) || +(low === 0));
  return roundAxis(low > 0 && low < high / 4 ? 0 : low, high);
}

/** The axis of what was varied, with its ticks at the values themselves where their labels have room. */
export function sweptAxis(series: readonly Series[], isTime: boolean): Axis {
  const values = [...new Set(series.flatMap(({ data }) => data.map(({ x }) => Number(x))))].sort(
    (a, b) => a - b,
  );
  const [low = 0, high = 0] = [values[0], values.at(-1)];
  if (low === high) return roundAxis(Math.min(0, 2 * low), Math.max(0, 2 * high) || +(low === 0));
  if (isTime) return roundAxis(0, high);
  const log =
    low > 0 && high >= LOG_SPAN * low && values.length > 2 && values[(values.length - 1) >> 1] < high / 4;
  const scale = { type: log ? 'log' : 'linear', domain: [low, high] } as Axis['scale'];
  const { apply } = Plot.scale({ x: { ...scale, range: [0, MAX_TICKS_AT_VALUES] } });
  const ticks: number[] = [];
  for (const value of values) if (!(apply(value) - apply(ticks.at(-1)) < 0.99)) ticks.push(value);
  if (log || ticks.length === values.length) return { scale, ticks, format: formatFor(ticks, false) };
  return roundAxis(low, high);
}
