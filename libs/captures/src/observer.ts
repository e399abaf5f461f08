import type { Job } from '@icnlab/runs';
import type { Simulation } from '@icnlab/simulator';

/** Subscribes to a simulation's streams before it starts. What it returns is called when the run ends, however. */
export type Observer = (simulation: Simulation, job: Job) => (() => void) | undefined;
