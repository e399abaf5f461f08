import { InputError, quote } from '@icnlab/input';
import { BlockRunReader } from './block-runs.js';
import { IdListReader, isComment, looksLikeIdList } from './id-list.js';
import { LINE_FORMATS, LineFormatReader } from './line-formats.js';
import type { LineReader } from './lines.js';
import type { RecordReader, TraceOptions } from './record.js';
import { layoutByHeader } from './table-layout.js';
import { layoutByShape } from './table-shape.js';
import { TableReader } from './table.js';
import { looksLikeW3cLog, W3cLogReader } from './w3c-log.js';

/** The reader for a text trace, in the format that the user gave or that its first lines show. */
export function chooseTextReader(lines: LineReader, options: TraceOptions): RecordReader {
  const { format } = options;
  if (format === 'w3c') return new W3cLogReader(lines);
  if (format === 'arc') return new BlockRunReader(lines);
  const given = LINE_FORMATS.find(({ id }) => id === format);
  if (given) return new LineFormatReader(lines, given);

  const sample = lines.sample();
  const first = sample.find(({ text }) => !isComment(text.trim()));
  if (format === 'txt' || first === undefined) return new IdListReader(lines, options);
  const byHeader = (): RecordReader | undefined => {
    const layout = layoutByHeader(sample, options);
    return layout && new TableReader(lines, layout, options);
  };
  if (format === undefined && options.columns === undefined) {
    if (looksLikeW3cLog(sample)) return new W3cLogReader(lines);
    const opening = sample.filter(({ text }) => !text.startsWith('#')).slice(0, 10);
    const fixed = LINE_FORMATS.find(({ pattern }) => opening.some(({ text }) => pattern.test(text.trim())));
    // Twitter's records are sometimes given a header, which makes them an ordinary table.
    if (fixed) return (fixed.id === 'twitter' && byHeader()) || new LineFormatReader(lines, fixed);
  }

  const layout = layoutByHeader(sample, options) ?? layoutByShape(sample, options);
  if (layout) return new TableReader(lines, layout, options);
  if (format !== 'time-id-size' && looksLikeIdList(sample)) return new IdListReader(lines, options);
  const problem = format === undefined ? 'is in no known trace format' : `is not in the format ${format}`;
  const advice = 'give a table a header such as "time,router,name", or set "columns" or "format"';
  throw new InputError(`${quote(first.text)} ${problem}; ${advice}`, { line: first.line });
}
