import { counted } from '@icnlab/input';

/** Tallies the lines that are neither blank nor requests, so that none is dropped silently. */
export class SkippedLines {
  private readonly byReason = new Map<string, { count: number; firstLine: number }>();

  /** `reason` completes "Skipped 3 lines …". */
  add(reason: string, line: number): void {
    const tally = this.byReason.get(reason);
    if (tally) tally.count++;
    else this.byReason.set(reason, { count: 1, firstLine: line });
  }

  /** One sentence for each reason. */
  notes(): string[] {
    return [...this.byReason].map(
      ([reason, { count, firstLine }]) =>
        `Skipped ${counted(count, 'line')} ${reason} (${count === 1 ? '' : 'first at '}line ${firstLine}).`,
    );
  }
}
