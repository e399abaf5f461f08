import type { Series } from '../document.js';

/** How a series is drawn. Marker and dash each tell series apart without the colour. */
export interface SeriesStyle {
  readonly colour: string;
  readonly dash: string | undefined;
  readonly width: number;
  readonly symbol: 'circle' | 'square' | 'triangle' | 'diamond' | undefined;
  readonly fill: string;
}

/** Okabe and Ito's colours for colour-blind readers, with a wine red in place of their faint yellow. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#000000', '#cc79a7', '#e69f00', '#56b4e9', '#882255'];
const DASHES = [undefined, '6 3', '1.5 2.5', '8 2.5 1.5 2.5', '3.5 2', '12 3', '6 2 1.5 2 1.5 2', '3 5'];
const SYMBOLS = ['circle', 'square', 'triangle', 'diamond'] as const;
const REFERENCE_DASHES = [undefined, '7 4', '1.5 3', '9 3 1.5 3'];

/** The most measured series that one figure can tell apart. */
export const MAX_SERIES = COLOURS.length;

/** The style of a series. */
export function styleOf({ style, reference }: Series): SeriesStyle {
  if (reference) {
    const dash = REFERENCE_DASHES[style % REFERENCE_DASHES.length];
    return { colour: '#707070', dash, width: 1, symbol: undefined, fill: 'none' };
  }
  const index = style % MAX_SERIES;
  return {
    colour: COLOURS[index],
    dash: DASHES[index],
    width: 1.5,
    symbol: SYMBOLS[index % SYMBOLS.length],
    fill: index < SYMBOLS.length ? COLOURS[index] : 'white',
  };
}
