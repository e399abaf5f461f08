import type { LinkProperties } from '@icnlab/topology';
import type { Channel, DropReason, Endpoint } from './channel.js';

/** What one direction of a link has been through since the warm-up. Users' and origins' links have one too. */
export interface LinkUsage {
  readonly from: Endpoint;
  readonly to: Endpoint;
  /** As the link was set up, before any fault. */
  readonly properties: Omit<LinkProperties, 'weight'>;
  /** How long it was sending, up to the end of the duration. */
  readonly busyMs: number;
  /** How long the packets of users' requests waited in its queue, together. */
  readonly waitedMs: number;
  readonly drops: Readonly<Record<DropReason, number>>;
}

type Totals = Pick<Channel, 'bytesSent' | 'waitedMs' | 'drops' | 'overflows' | 'outageDrops'>;

const NOTHING: Totals = { bytesSent: 0, waitedMs: 0, drops: 0, overflows: 0, outageDrops: 0 };

function totalsOf({ bytesSent, waitedMs, drops, overflows, outageDrops }: Totals): Totals {
  return { bytesSent, waitedMs, drops, overflows, outageDrops };
}

/** Reads the running totals of channels over the measured period. */
export class LinkMeter {
  private atWarmup: readonly Totals[] = [];
  private bytesAtDuration: readonly number[] = [];

  constructor(private readonly channels: readonly Channel[]) {}

  endWarmup(): void {
    this.atWarmup = this.channels.map(totalsOf);
  }

  /** What is sent in the drain is no part of a link's load, though its waits and drops count. */
  endDuration(): void {
    this.bytesAtDuration = this.channels.map(({ bytesSent }) => bytesSent);
  }

  read(): LinkUsage[] {
    return this.channels.map((channel, index) => {
      const { from, to, properties } = channel;
      const before = this.atWarmup[index] ?? NOTHING;
      const grown = (total: keyof Totals): number => channel[total] - before[total];
      const bytes = (this.bytesAtDuration[index] ?? channel.bytesSent) - before.bytesSent;
      const [overflows, outageDrops] = [grown('overflows'), grown('outageDrops')];
      return {
        from,
        to,
        properties,
        busyMs: (8000 * bytes) / properties.bandwidthBps,
        waitedMs: grown('waitedMs'),
        drops: {
          'queue-full': overflows,
          'link-down': outageDrops,
          'link-loss': grown('drops') - overflows - outageDrops,
        },
      };
    });
  }
}
