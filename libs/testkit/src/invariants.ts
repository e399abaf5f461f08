import type { Strategy } from '@icnlab/forwarding';
import { InputError } from '@icnlab/input';
import { Simulation, type SimulationOptions } from '@icnlab/simulator';
import { auditedRun, ensure, type Audited } from './audit.js';
import { randomCase, randomFaults, survivableFault } from './random-case.js';
import { SHAPE_NAMES } from './shapes.js';
import { checkTraits } from './traits.js';

export interface InvariantOptions {
  /** As they would be written in a scenario. */
  readonly params?: Readonly<Record<string, unknown>>;
  /** Random networks of each shape; 2 by default. */
  readonly rounds?: number;
  /** The seed of the first round; 1 by default. A failure names its own, so that it can be run alone. */
  readonly seed?: number;
}

/** What {@link checkInvariants} covered. */
export interface InvariantReport {
  /** Networks on which every invariant held. */
  readonly checked: number;
  /** The shapes of network that the strategy refused before the run, which it may. */
  readonly refused: readonly string[];
  /** Summed over the runs without loss, to tell that the strategy had something to do. */
  readonly cacheHits: number;
}

function ensureSame(a: Audited, b: Audited, broken: string): void {
  ensure(JSON.stringify(a) === JSON.stringify(b), broken);
}

function isRefused(options: SimulationOptions): boolean {
  try {
    new Simulation(options);
    return false;
  } catch (error) {
    if (error instanceof InputError) return true;
    throw error;
  }
}

/** The actors runtime is the slow one, so rounds take turns at holding it to the run with and without faults. */
function checkCase(options: SimulationOptions, actorsMeetFaults: boolean): number {
  const clean = auditedRun(options, false);
  const { failed, timeouts, nacksSent, cacheHits } = clean.metrics;
  ensure(
    failed + timeouts + nacksSent === 0,
    `with nothing lost, there were ${timeouts} timeouts, ${nacksSent} Nacks and ${failed} failures`,
  );
  ensure(clean.expiredEntries === 0, `with nothing lost, ${clean.expiredEntries} PIT entries expired`);
  ensureSame(clean, auditedRun(options, true), 'the same seed gave another result when the run was traced');
  checkTraits(options);

  const spared = auditedRun({ ...options, faults: survivableFault(options) }, false).metrics;
  ensure(
    spared.failed === 0,
    `${spared.failed} requests failed after the loss of a router that routes could avoid`,
  );

  const faultyOptions = { ...options, faults: randomFaults(options) };
  const faulty = auditedRun(faultyOptions, true);
  const [compiled, twin] = actorsMeetFaults ? [faulty, faultyOptions] : [clean, options];
  ensureSame(compiled, auditedRun({ ...twin, runtime: 'actors' }, false), 'the two runtimes disagree');
  return cacheHits;
}

/**
 * Runs a strategy on seeded random networks, with roles blurred in every way that real maps blur them, and
 * throws unless all of this holds:
 *
 * - with nothing lost, every request is satisfied, with no timeout, Nack or expired PIT entry;
 * - no request fails when a router that routes can avoid is lost;
 * - under random faults, every request still ends as satisfied or failed;
 * - PITs end empty, no store exceeds its size or holds a duplicate, and header fields fit their formats;
 * - a seed repeats exactly, and the two runtimes agree exactly;
 * - the strategy does as it declares in `onPath`, `onDemand` and `copiesEverywhere`.
 */
export function checkInvariants(strategy: Strategy, options: InvariantOptions = {}): InvariantReport {
  const { rounds = 2, seed: firstSeed = 1 } = options;
  const params = strategy.params.parse(options.params ?? {});
  const refused = new Set<string>();
  let checked = 0;
  let cacheHits = 0;
  for (let seed = firstSeed; seed < firstSeed + rounds; seed++) {
    for (const shape of SHAPE_NAMES) {
      const run = { ...randomCase(shape, seed), strategy, params };
      try {
        if (isRefused(run)) refused.add(shape);
        else {
          cacheHits += checkCase(run, seed % 2 === 0);
          checked++;
        }
      } catch (cause) {
        const reason = cause instanceof Error ? cause.message : String(cause);
        throw new Error(`${strategy.id} on "${shape}" with seed ${seed}: ${reason}`, { cause });
      }
    }
  }
  ensure(checked > 0, `${strategy.id} refused every network, so nothing was checked`);
  return { checked, refused: [...refused], cacheHits };
}
