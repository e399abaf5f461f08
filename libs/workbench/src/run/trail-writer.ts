import { describeStep } from '@icnlab/explain';
import type { Deployment, RouterAction, RouterStep } from '@icnlab/forwarding';
import type { NameId } from '@icnlab/naming';
import type { Network, RouterId } from '@icnlab/topology';
import type { TrailKind, TrailStep } from '../views.js';

const KINDS: Partial<Record<RouterAction, TrailKind>> = {
  'send-interest': 'interest',
  'send-data': 'data',
  'send-nack': 'nack',
  'send-push': 'push',
  hit: 'hit',
  store: 'store',
  evict: 'evict',
  discard: 'evict',
};

/** The kind of a step, taken alone. As in the machines, a core router takes a spill, and an edge router a push. */
export function kindOf({ action, peer }: RouterStep, network: Network): TrailKind {
  return action === 'send-push' && network.domainOf(peer) < 0 ? 'spill' : (KINDS[action] ?? 'other');
}

/** Puts the steps of one request or content, taken in order, in terms of the map. */
export class TrailWriter {
  private readonly dataFrom = new Map<RouterId, RouterId>();
  private previous: RouterStep | undefined;

  constructor(
    private readonly deployment: Deployment,
    private readonly subject: NameId,
  ) {}

  write(step: RouterStep): TrailStep {
    const { network } = this.deployment;
    const { timeMs, router, action } = step;
    const { previous } = this;
    this.previous = step;
    const next: RouterId | undefined = action.startsWith('send-')
      ? network.neighbours(router)[step.face]
      : undefined;
    if (action === 'send-data' && next !== undefined) this.dataFrom.set(next, router);
    const text = describeStep(step, this.deployment, this.subject);

    const above = this.dataFrom.get(router);
    const isPull = action === 'store' && previous?.router === router && previous.move === 'pull';
    if (isPull && above !== undefined)
      return {
        timeMs,
        router,
        kind: 'pull',
        hop: [above, router],
        text: `${text}, pulled from ${network.ids[above]}`,
      };
    const kind = kindOf(step, network);
    return { timeMs, router, kind, hop: next === undefined ? null : [router, next], text };
  }
}
