import { InputError } from '@icnlab/input';
import { classesOf, type ClassSettings, type WorkloadSpec } from '../schema.js';
import { MAX_CONTENTS } from '../workload.js';
import { Zipf } from './zipf.js';

const MAX_NAMES = 2 ** 31 - 1;

/** One of a workload's flash crowds. */
type FlashCrowd = NonNullable<WorkloadSpec['flashCrowds']>[number];

/**
 * Where a class lies among the ids. Chunk c of its object number o, from 0, has the id `firstId + o · chunks + c`.
 * Its objects are those of its flash crowds, if any, after `generations` sets of `contents`.
 */
export interface ClassLayout {
  readonly settings: ClassSettings;
  readonly popularity: Zipf;
  readonly firstId: number;
  readonly objects: number;
  /** How many objects hold each rank in turn during the run. */
  readonly generations: number;
  readonly crowds: readonly { readonly crowd: FlashCrowd; readonly firstObject: number }[];
}

/** Gives each class its range of ids. */
export function layOut(spec: WorkloadSpec, durationMs: number): ClassLayout[] {
  let names = 0;
  let contents = 0;
  return classesOf(spec).map((settings) => {
    const claim = (objects: number, key: string, counting: string): number => {
      contents += objects;
      if (contents <= MAX_CONTENTS) return objects;
      throw new InputError(`a workload may have at most 10^8 contents, counting ${counting}`, { key });
    };
    const keyOf = (key: 'contents' | 'lifetime' | 'chunks'): string =>
      spec.classes?.[settings.name][key] === undefined
        ? `workload.${key}`
        : `workload.classes.${settings.name}.${key}`;

    const changing = settings.lifetime < Infinity;
    const generations = changing ? Math.ceil(durationMs / settings.lifetime) + 1 : 1;
    let objects = claim(
      settings.contents * generations,
      keyOf(changing ? 'lifetime' : 'contents'),
      'each that is born during the run',
    );
    const crowds = (spec.flashCrowds ?? [])
      .filter((crowd) => (crowd.class ?? settings.name) === settings.name)
      .map((crowd) => {
        const firstObject = objects;
        objects += claim(crowd.contents, 'workload.flashCrowds', 'those of flash crowds');
        return { crowd, firstObject };
      });

    const firstId = names;
    names += objects * settings.chunks;
    if (names > MAX_NAMES) {
      throw new InputError('a workload may have at most 2^31 − 1 chunks in all', { key: keyOf('chunks') });
    }
    const popularity = new Zipf(settings.contents, settings.alpha, settings.plateau);
    return { settings, popularity, firstId, objects, generations, crowds };
  });
}
