import type { NameId } from '@icnlab/naming';
import type { RouterId } from '@icnlab/topology';
import type { Params } from './params.js';
import { PopularityTable } from './popularity-table.js';
import type { CaRouter } from './protocol.js';

/** Registrations come once a period, so one outlasts the loss of the next two. */
const REGISTRATION_PERIODS = 3.5;

/** A name's hash, its count and its value. */
const BITS_PER_NAME = 96;
/** A router, its path's capacity and a timer. */
const BITS_PER_REGISTRATION = 96;

/** Counts the requests that access routers report, and sends each of them a ranking every period. */
export class SensingNode {
  private readonly table: PopularityTable;
  private readonly registrations = new Map<
    RouterId,
    { readonly pathCapacity: number; readonly expiresMs: number }
  >();

  constructor(
    private readonly router: CaRouter,
    private readonly params: Params,
  ) {
    this.table = new PopularityTable(params, router.random);
    router.every(params.period, () => this.pushRankings());
  }

  /** The bits of its tables. */
  get stateBits(): number {
    return this.table.size * BITS_PER_NAME + this.registrations.size * BITS_PER_REGISTRATION;
  }

  /** Adds or renews an access router, which wants as many ranks as its longest path can store. */
  register(accessRouter: RouterId, pathCapacity: number): void {
    const expiresMs = this.router.nowMs + REGISTRATION_PERIODS * this.params.period;
    this.registrations.set(accessRouter, { pathCapacity, expiresMs });
  }

  /** Counts a reported request. */
  record(name: NameId): void {
    this.table.record(name, this.router.nowMs);
  }

  private pushRankings(): void {
    const { router, registrations, table } = this;
    let longest = 0;
    for (const [accessRouter, { pathCapacity, expiresMs }] of registrations) {
      if (expiresMs <= router.nowMs) registrations.delete(accessRouter);
      else longest = Math.max(longest, pathCapacity);
    }
    table.endPeriod();
    const names = table.top(longest).map((name) => ({ name }));
    if (names.length === 0) return;
    for (const [accessRouter, { pathCapacity }] of registrations) {
      router.send(accessRouter, 'ranking', { names: names.slice(0, pathCapacity) });
    }
  }
}
