export type { Block, Datum, Figure, Report, Section, Series, Table } from './document.js';
export { renderFigure } from './render/figure.js';
export { renderReport } from './render/files.js';
export { latexTable, markdownTable } from './render/tables.js';
