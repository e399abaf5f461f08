import type { RouterStep } from '@icnlab/forwarding';
import { InputError } from '@icnlab/input';
import type { RequestOutcome } from '@icnlab/metrics';
import type { Transmission } from '@icnlab/simulator';
import type { Network } from '@icnlab/topology';
import { Subscription } from 'rxjs';
import type { Requests } from '../api.js';
import type { Lane } from './lane.js';
import type { Lockstep } from './lockstep.js';
import { kindOf } from './trail-writer.js';

type Wanted = Requests['followRequest']['wanted'];

/** Bounds the time that a search keeps the thread, and how much of the run it uses up. */
const MAX_SEARCHED = 10_000;

const NOT_FOUND: Readonly<Record<Wanted, string>> = {
  any: 'was made',
  hit: 'was answered by a store',
  pull: 'pulled a copy down',
  push: 'set off a push; it takes a full store, and a strategy that pushes',
  spill: 'set off a spill; it takes a full store, and a strategy that spills',
};

/** What one request did in one lane. */
export interface Journey {
  readonly steps: RouterStep[];
  outcome?: RequestOutcome;
  /** When the last packet that it has set off will have arrived. */
  busyUntilMs: number;
}

/** One request, by lane. */
export interface FollowedRequest {
  readonly outcome: RequestOutcome;
  readonly journeys: readonly Journey[];
}

/** Just after a packet between routers has arrived. */
function settledMs({ timeMs, arrivalMs, from, to }: Transmission): number {
  return from.kind === 'router' && to.kind === 'router' ? arrivalMs + 1e-6 : timeMs;
}

function isWanted(wanted: Wanted, outcome: RequestOutcome, { steps }: Journey, network: Network): boolean {
  if (wanted === 'hit') return outcome.satisfied && outcome.source >= 0;
  if (wanted === 'pull') return steps.some(({ move }) => move === 'pull');
  return wanted === 'any' || steps.some((step) => kindOf(step, network) === wanted);
}

/** Records the requests that are issued from now on, in every lane, until each is ruled out. */
class Search {
  readonly candidates = new Map<number, Journey[]>();
  readonly subscription = new Subscription();
  found: RequestOutcome | undefined;
  ruledOut = 0;
  private nextId: number;

  constructor(
    private readonly lanes: readonly Lane[],
    focus: Lane,
    wanted: Wanted,
  ) {
    this.nextId = focus.simulation.nextRequestId;
    for (const [index, lane] of lanes.entries()) {
      const { steps$, transmissions$, events$, deployment } = lane.simulation;
      const at = (request: number): Journey | undefined => this.journeysOf(request)?.[index];
      const travel = (sent: Transmission): void => {
        const journey = 'request' in sent.packet ? at(sent.packet.request) : undefined;
        if (journey) journey.busyUntilMs = Math.max(journey.busyUntilMs, settledMs(sent));
      };
      const end = (outcome: RequestOutcome): void => {
        const journey = at(outcome.id);
        if (!journey) return;
        journey.outcome = outcome;
        if (lane !== focus || this.found) return;
        if (isWanted(wanted, outcome, journey, deployment.network)) this.found = outcome;
        else this.ruledOut += Number(this.candidates.delete(outcome.id));
      };
      this.subscription.add(steps$.subscribe((step) => at(step.request)?.steps.push(step)));
      this.subscription.add(transmissions$.subscribe(travel));
      this.subscription.add(
        // The lane itself reports an error.
        events$.subscribe({
          next: (event) => event.type === 'request' && end(event),
          error: () => undefined,
        }),
      );
    }
  }

  private journeysOf(request: number): Journey[] | undefined {
    while (!this.found && this.nextId <= request)
      this.candidates.set(
        this.nextId++,
        this.lanes.map(() => ({ steps: [], busyUntilMs: 0 })),
      );
    return this.candidates.get(request);
  }
}

/** Runs on until a new request of the wanted kind has ended in every lane, with all that it set off. */
export function followRequest(clock: Lockstep, focus: Lane, wanted: Wanted): FollowedRequest {
  const search = new Search(clock.lanes, focus, wanted);
  try {
    // A run that has not started has no next event yet.
    clock.advanceTo(clock.nowMs);
    while (!search.found && search.ruledOut < MAX_SEARCHED && !focus.simulation.finished)
      clock.advanceToEventOf(focus);
    const journeys = search.found && search.candidates.get(search.found.id);
    if (!search.found || !journeys) {
      const among = focus.simulation.finished
        ? 'before the run ended'
        : `among the next ${MAX_SEARCHED.toLocaleString('en')}`;
      throw new InputError(`under ${focus.job.label}, no request ${among} ${NOT_FOUND[wanted]}`);
    }
    for (const [index, lane] of clock.lanes.entries()) {
      const journey = journeys[index];
      while (
        !lane.simulation.finished &&
        (!journey.outcome || lane.simulation.nextEventMs <= journey.busyUntilMs)
      )
        clock.advanceToEventOf(lane);
    }
    return { outcome: search.found, journeys };
  } finally {
    search.subscription.unsubscribe();
  }
}
