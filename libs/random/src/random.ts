/** Scrambles 32 bits so that every input bit affects every output bit. The result is unsigned. */
export function mix32(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 0;
}

function hashText(text: string, lane: number): number {
  let hash = mix32(lane);
  for (let i = 0; i < text.length; i++) hash = mix32(hash + text.charCodeAt(i) + 0x9e3779b9);
  return hash | 0;
}

/**
 * A seeded random stream (Doty-Humphrey's sfc32). A stream is identified by its seed and its path of labels
 * alone, so drawing from one never disturbs another.
 */
export class Random {
  private readonly state = new Int32Array(4);

  private constructor(private readonly path: string) {
    for (let lane = 0; lane < 4; lane++) this.state[lane] = hashText(path, lane + 1);
    for (let i = 0; i < 12; i++) this.int32();
  }

  /** The stream that `labels` name under `seed`, for example `Random.stream(1, 'workload')`. */
  static stream(seed: number, ...labels: readonly (string | number)[]): Random {
    return new Random([seed, ...labels].join('\0'));
  }

  /** An independent stream. It does not depend on how much has been drawn from this one. */
  fork(label: string | number): Random {
    return new Random(`${this.path}\0${label}`);
  }

  /** 32 random bits, as a signed integer. */
  int32(): number {
    const state = this.state;
    const b = state[1];
    const c = state[2];
    const result = (state[0] + b + state[3]) | 0;
    state[0] = b ^ (b >>> 9);
    state[1] = c + (c << 3);
    state[2] = ((c << 21) | (c >>> 11)) + result;
    state[3]++;
    return result;
  }

  /** Uniform in [0, 1), with 53 random bits. */
  next(): number {
    return ((this.int32() >>> 5) * 2 ** 26 + (this.int32() >>> 6)) / 2 ** 53;
  }

  /** A uniform integer from 0 to `bound` − 1. */
  int(bound: number): number {
    return Math.floor(this.next() * bound);
  }

  /** True with the given probability. */
  chance(probability: number): boolean {
    return this.next() < probability;
  }

  /** Exponentially distributed with the given mean. */
  exponential(mean: number): number {
    return -mean * Math.log(1 - this.next());
  }

  /** One of the items, which must not be empty. */
  pick<T>(items: readonly T[]): T {
    if (items.length === 0) throw new RangeError('cannot pick from an empty list');
    return items[this.int(items.length)];
  }

  /** A shuffled copy of the items. */
  shuffle<T>(items: readonly T[]): T[] {
    const shuffled = [...items];
    for (let i = shuffled.length - 1; i > 0; i--) {
      const j = this.int(i + 1);
      [shuffled[i], shuffled[j]] = [shuffled[j], shuffled[i]];
    }
    return shuffled;
  }
}
