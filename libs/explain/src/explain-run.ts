import type { RouterAction, RouterStep } from '@icnlab/forwarding';
import type { RequestOutcome } from '@icnlab/metrics';
import { NO_NAME } from '@icnlab/naming';
import { Simulation, type SimulationOptions, type Transmission } from '@icnlab/simulator';
import { describeEndpoint, describeLoss, describeName, describeOutcome, describeStep } from './sentences.js';
import { chooseRequests, type Chosen, type Subject } from './subject.js';

/** One thing that a router, a user, an origin or a link did. */
export interface ExplainedStep {
  readonly timeMs: number;
  readonly actor: 'router' | 'user' | 'origin';
  /** The id of the router, or of the one that the user or origin attaches to. */
  readonly router: string;
  readonly action: RouterAction | 'ask' | 'answer' | 'lose' | 'satisfied' | 'failed';
  /** The request that led to it, if any did. */
  readonly request: number | null;
  readonly name: string | null;
  readonly text: string;
}

/** The story of a request or a name. */
export interface Explanation {
  readonly name: string;
  readonly requests: readonly number[];
  readonly steps: readonly ExplainedStep[];
  /** When the name is next asked for; null if it is not, or if the subject is one request. */
  readonly nextRequestMs: number | null;
  /** How far the run had to be simulated. */
  readonly simulatedMs: number;
}

/** Absorbs the rounding in sums of times. */
const SLACK_MS = 1e-6;

const PACKETS = { interest: 'Interest', data: 'Data', nack: 'Nack', push: 'pushed copy', control: 'message' };
const STORE_CHANGES: readonly RouterAction[] = ['store', 'evict', 'discard'];

/** Writes down what concerns the chosen requests. */
class Narrator {
  readonly steps: ExplainedStep[] = [];
  /** The chosen requests that have not ended. */
  readonly open: Set<number>;
  /** When the last packet that they have caused so far will have arrived. */
  settledMs = 0;
  private readonly chosen: ReadonlySet<number>;
  private readonly asked = new Set<number>();

  constructor(
    private readonly simulation: Simulation,
    private readonly subject: Chosen,
    private readonly followsName: boolean,
  ) {
    this.chosen = new Set(subject.requests);
    this.open = new Set(subject.requests);
  }

  onStep(step: RouterStep): void {
    const { action, router, request, name } = step;
    const isFault = action === 'stop' || (action === 'start' && step.timeMs > 0);
    const changesCopy = this.followsName && name === this.subject.name && STORE_CHANGES.includes(action);
    if (!isFault && !changesCopy && !this.chosen.has(request)) return;
    const text = describeStep(step, this.simulation.deployment, this.subject.name);
    this.add({ kind: 'router', router }, action, step, text);
  }

  onTransmission(transmission: Transmission): void {
    const { from, to, packet, dropped } = transmission;
    if (packet.type === 'control' || !this.chosen.has(packet.request)) return;
    const { deployment } = this.simulation;
    const { name, request } = packet;
    // A packet that is lost on the way is reported twice, and one that is never sent only as dropped.
    const isNew = dropped === undefined;
    if (isNew) this.settledMs = Math.max(this.settledMs, transmission.arrivalMs);
    if (from.kind === 'user' && (isNew || !this.asked.has(request))) {
      const verb = this.asked.has(request) ? 'again for' : 'for';
      this.asked.add(request);
      const router = deployment.network.ids[from.router];
      this.add(from, 'ask', packet, `asks ${router} ${verb} ${describeName(name, deployment)}`);
    }
    if (from.kind === 'origin' && isNew) {
      const other = name === this.subject.name ? '' : ` for ${describeName(name, deployment)}`;
      this.add(from, 'answer', packet, `answers with the Data${other}`);
    }
    if (dropped)
      this.add(
        from,
        'lose',
        packet,
        describeLoss(PACKETS[packet.type], describeEndpoint(to, deployment), dropped),
      );
  }

  onOutcome(outcome: RequestOutcome): void {
    const { id: request, router, name, satisfied } = outcome;
    if (!this.open.delete(request)) return;
    const text = describeOutcome(outcome, this.simulation.deployment);
    this.add({ kind: 'user', router }, satisfied ? 'satisfied' : 'failed', { name, request }, text);
  }

  private add(
    { kind: actor, router }: Transmission['from'],
    action: ExplainedStep['action'],
    { name, request }: Pick<RouterStep, 'name' | 'request'>,
    text: string,
  ): void {
    const { deployment, nowMs: timeMs } = this.simulation;
    this.steps.push({
      timeMs,
      actor,
      router: deployment.network.ids[router],
      action,
      request: request < 0 ? null : request,
      name: name === NO_NAME ? null : describeName(name, deployment),
      text,
    });
  }
}

/**
 * Replays a run for what happened to a request or a name. It listens only from the first request on, and stops once
 * the last has ended and all that they set off has arrived. A subject that the run lacks is an `InputError`.
 */
export function explainRun(options: SimulationOptions, subject: Subject): Explanation {
  const chosen = chooseRequests(options, subject);
  const simulation = new Simulation(options);
  const narrator = new Narrator(simulation, chosen, 'name' in subject);
  try {
    const startMs = 'name' in subject ? (subject.fromMs ?? 0) : chosen.startMs;
    if (startMs > SLACK_MS) simulation.advanceTo(startMs - SLACK_MS * Math.max(1, startMs / 1e6));
    simulation.steps$.subscribe((step) => narrator.onStep(step));
    simulation.transmissions$.subscribe((transmission) => narrator.onTransmission(transmission));
    simulation.events$.subscribe({
      next: (event) => event.type === 'request' && narrator.onOutcome(event),
      // What a strategy throws also comes out of the call that advances the run.
      error: () => undefined,
    });
    while (!simulation.finished && narrator.open.size > 0) simulation.step();
    for (let reachedMs = -1; !simulation.finished && reachedMs < narrator.settledMs;) {
      reachedMs = narrator.settledMs;
      simulation.advanceTo(Math.max(simulation.nowMs, reachedMs + SLACK_MS));
    }
  } finally {
    simulation.cancel();
  }
  return {
    name: describeName(chosen.name, simulation.deployment),
    requests: chosen.requests,
    steps: narrator.steps,
    nextRequestMs: chosen.nextMs ?? null,
    simulatedMs: simulation.nowMs,
  };
}
