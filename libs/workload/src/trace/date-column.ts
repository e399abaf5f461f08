import { InputError, quote } from '@icnlab/input';
import { DAY_AND_MONTH, parseDateMs, type DateOrder } from './dates.js';
import type { TraceRecord } from './record.js';

/** Reads a column of dates. Whether `01/02/2024` has the day or the month first may show only far below it. */
export class DateColumn {
  /** The first date that could be read in both orders, while no row has settled the order. */
  private ambiguous: { text: string; line: number } | undefined;
  private firstDay: string | undefined;
  private severalDays = false;

  constructor(private order: DateOrder | undefined) {}

  /** The time in milliseconds. It is NaN while it depends on the order, and `record` is told once that is settled. */
  parse(text: string, line: number, record: TraceRecord): number {
    if (this.order !== undefined) return parseDateMs(text, this.order);
    const match = DAY_AND_MONTH.exec(text);
    const day = match?.[0] ?? '';
    this.severalDays ||= day !== (this.firstDay ??= day);
    if (match) {
      const [, first, second, year] = match;
      if (year.length < 4) throw this.undecided(text, line);
      if (Number(first) > 12 || Number(second) > 12) {
        this.order = Number(first) > 12 ? 'day-first' : 'month-first';
        if (this.ambiguous) record.revision = { options: { dateOrder: this.order } };
        return parseDateMs(text, this.order);
      }
      this.ambiguous ??= { text, line };
    }
    // Within one day, both orders put the requests equally far apart.
    const timeMs = parseDateMs(text, 'day-first');
    return this.ambiguous && this.severalDays ? NaN : timeMs;
  }

  /** Refuses a column that has ended without showing an order that matters. */
  finish(): void {
    if (this.order === undefined && this.ambiguous && this.severalDays)
      throw this.undecided(this.ambiguous.text, this.ambiguous.line);
  }

  private undecided(text: string, line: number): InputError {
    const advice = 'set "dateOrder" to day-first or month-first';
    return new InputError(`${quote(text)} could have the day or the month first; ${advice}`, { line });
  }
}
