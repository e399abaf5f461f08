import type { Random } from '@icnlab/random';
import type { Zipf } from './zipf.js';

const BATCH = 256;

/** Indexes drawn from a distribution, a batch ahead. The stream must be used for nothing else. */
export class ZipfDraws {
  private readonly uniforms = new Float64Array(BATCH);
  private readonly indexes = new Int32Array(BATCH);
  private taken = BATCH;

  constructor(
    private readonly distribution: Zipf,
    private readonly random: Random,
  ) {}

  next(): number {
    if (this.taken === BATCH) {
      for (let i = 0; i < BATCH; i++) this.uniforms[i] = this.random.next();
      this.distribution.indexesAt(this.uniforms, this.indexes);
      this.taken = 0;
    }
    return this.indexes[this.taken++];
  }
}
