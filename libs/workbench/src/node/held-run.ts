import { MetricsFeed, type RunPublisher } from '@icnlab/telemetry';
import type { RunHandle } from '../api.js';
import { Thread } from './thread.js';
import type { ThreadSettings } from './thread-protocol.js';

/** How long a run that nobody reads keeps its place, which leaves time to reload its page. */
const ABANDONED_AFTER_MS = 30_000;

/** The server's side of a run: its thread, and the feed of its samples. */
export class HeldRun {
  readonly id = crypto.randomUUID();
  readonly feed = new MetricsFeed();
  readonly thread: Thread;
  /** Absent until it has been set up. */
  handle: RunHandle | undefined;
  private readonly publishers = new Map<string, RunPublisher>();
  private hasEnded = false;
  private readers = 0;
  private lastReadMs = performance.now();

  constructor(settings: ThreadSettings) {
    const { feed, publishers } = this;
    this.thread = new Thread(settings);
    this.thread.news$.subscribe({
      next: (news) => {
        if (news.type === 'started') publishers.set(news.labels.strategy, feed.open(news.labels));
        else if (news.type === 'sample') publishers.get(news.strategy)?.sample(news.reading);
        else {
          publishers.get(news.strategy)?.end(news.outcome);
          publishers.delete(news.strategy);
          if (publishers.size === 0) this.end();
        }
      },
      error: ({ message }: Error) => {
        for (const publisher of publishers.values()) publisher.end({ status: 'failed', error: message });
        this.end();
      },
      complete: () => this.end(),
    });
  }

  /** Whether it may make way for a new run: it has ended, or its page has gone. */
  get isSpare(): boolean {
    const isUnread = this.readers === 0 && performance.now() - this.lastReadMs > ABANDONED_AFTER_MS;
    return this.hasEnded || isUnread;
  }

  /** Counts as a reader for as long as the work lasts. */
  async whileRead<T>(work: () => Promise<T>): Promise<T> {
    this.readers++;
    try {
      return await work();
    } finally {
      this.readers--;
      this.lastReadMs = performance.now();
    }
  }

  private end(): void {
    this.hasEnded = true;
    this.feed.end();
  }
}
