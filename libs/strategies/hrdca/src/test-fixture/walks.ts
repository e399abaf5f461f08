import type { Walk } from '@icnlab/testkit';

/** Runs on to a time since the start. */
export function waitUntil(walk: Walk, timeMs: number): void {
  walk.wait(timeMs - walk.simulation.nowMs);
}

/** A control message on one link. */
export interface Sent {
  /** Such as `a>b`. */
  readonly link: string;
  readonly body: unknown;
  readonly sizeBytes: number;
}

/** Collects the messages of one kind from now on. */
export function watch(walk: Walk, kind: string): Sent[] {
  const { ids } = walk.network;
  const sent: Sent[] = [];
  walk.simulation.transmissions$.subscribe(({ from, to, packet }) => {
    if (packet.type !== 'control' || packet.kind !== kind) return;
    sent.push({
      link: `${ids[from.router]}>${ids[to.router]}`,
      body: packet.body,
      sizeBytes: packet.sizeBytes,
    });
  });
  return sent;
}

/** The bits of protocol state that a router holds. */
export function stateBitsAt(walk: Walk, router: string): number | undefined {
  return walk.simulation.routers[walk.routerId(router)].state.hooks.stateBits?.();
}
