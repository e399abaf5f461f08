import { InputError, quote } from '@icnlab/input';
import { Name, NameError, NO_NAME, type Catalogue, type NameId } from '@icnlab/naming';
import { Subscription } from 'rxjs';
import type { TrailKind, TrailStep } from '../views.js';
import type { Lockstep } from './lockstep.js';
import { TrailWriter } from './trail-writer.js';

const MAX_KEPT = 40;
const MAX_SEARCHED_REQUESTS = 20_000;

/** What changes where a content is held. Hits are left out, since a popular content's would crowd out the rest. */
const MOVES: ReadonlySet<TrailKind> = new Set(['store', 'evict', 'pull', 'push', 'spill']);

function idOf(uri: string, catalogue: Catalogue): NameId {
  try {
    const id = catalogue.idOf(Name.parse(uri));
    if (id !== NO_NAME) return id;
  } catch (error) {
    if (!(error instanceof NameError)) throw error;
  }
  throw new InputError(
    `no content is named ${quote(uri)}; names look like ${catalogue.nameOf(0).toString()}`,
  );
}

/** Keeps the latest moves of one content in every lane, as the run goes on. */
export class ContentWatch {
  readonly name: NameId;
  /** By lane, the oldest first. */
  readonly moves: readonly TrailStep[][];
  private readonly subscription = new Subscription();

  constructor(
    private readonly clock: Lockstep,
    uri: string,
  ) {
    this.name = idOf(uri, clock.lanes[0].simulation.deployment.catalogue);
    this.moves = clock.lanes.map(({ simulation }) => {
      const moves: TrailStep[] = [];
      const writer = new TrailWriter(simulation.deployment, this.name);
      const subscription = simulation.steps$.subscribe((step) => {
        const written = step.name === this.name ? writer.write(step) : undefined;
        if (written && MOVES.has(written.kind) && moves.push(written) > MAX_KEPT) moves.shift();
      });
      this.subscription.add(subscription);
      return moves;
    });
  }

  /** Runs on until the content next moves in a lane. */
  runToMove(index: number): void {
    const { clock } = this;
    const lane = clock.lane(index);
    const { simulation } = lane;
    const [latest, firstId] = [this.moves[index].at(-1), simulation.nextRequestId];
    clock.advanceTo(clock.nowMs);
    while (this.moves[index].at(-1) === latest) {
      if (simulation.finished) throw new InputError('it did not move again before the run ended');
      if (Math.abs(simulation.nextRequestId - firstId) > MAX_SEARCHED_REQUESTS)
        throw new InputError(
          `it did not move during the next ${MAX_SEARCHED_REQUESTS.toLocaleString('en')} requests`,
        );
      clock.advanceToEventOf(lane);
    }
  }

  stop(): void {
    this.subscription.unsubscribe();
  }
}
