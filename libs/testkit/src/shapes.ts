import type { Random } from '@icnlab/random';
import type { Role } from '@icnlab/topology';

/** A small graph with its users and origins. Routers are numbers from 0. */
export interface Shape {
  readonly routers: number;
  readonly edges: readonly (readonly [number, number])[];
  readonly consumers: readonly number[];
  readonly origins: readonly number[];
  readonly roles?: ReadonlyMap<number, Role>;
}

class Sketch {
  routers = 0;
  readonly edges: [number, number][] = [];

  constructor(private readonly random: Random) {}

  add(...neighbours: number[]): number {
    for (const neighbour of neighbours) this.edges.push([neighbour, this.routers]);
    return this.routers++;
  }

  /** A ring in which each router also links to the next but one, so that all lie in the innermost core. */
  core(): number[] {
    const size = 5 + this.random.int(3);
    const core = Array.from({ length: size }, () => this.add());
    for (const router of core) this.edges.push([router, (router + 1) % size], [router, (router + 2) % size]);
    return core;
  }

  /** Grows a random tree below the given routers, and returns the routers that it added. */
  tree(below: readonly number[], size: number): number[] {
    const added: number[] = [];
    while (added.length < size) added.push(this.add(this.random.pick([...below, ...added])));
    return added;
  }

  /** An edge domain under one upper-border, without that router. */
  domain(core: readonly number[]): number[] {
    return this.tree([this.add(this.random.pick(core))], 2 + this.random.int(2));
  }

  some(routers: readonly number[], most: number): number[] {
    return this.random.shuffle(routers).slice(0, 1 + this.random.int(most));
  }

  all(): number[] {
    return Array.from({ length: this.routers }, (_, router) => router);
  }
}

type Hosts = Pick<Shape, 'consumers' | 'origins' | 'roles'>;

/** The textbook partition, each way in which real maps blur it, and graphs with no design at all. */
const DESIGNS: Readonly<Record<string, (sketch: Sketch, random: Random) => Hosts>> = {
  'a core with edge domains': (sketch) => {
    const core = sketch.core();
    return { consumers: [...sketch.domain(core), ...sketch.domain(core)], origins: sketch.some(core, 2) };
  },
  'edge domains of one router': (sketch, random) => {
    const core = sketch.core();
    return { consumers: [1, 2, 3].map(() => sketch.add(random.pick(core))), origins: sketch.some(core, 1) };
  },
  'users on core routers': (sketch) => {
    const core = sketch.core();
    return { consumers: [...sketch.some(core, 4), ...sketch.domain(core)], origins: sketch.some(core, 2) };
  },
  'an origin on a leaf': (sketch) => {
    const core = sketch.core();
    const consumers = [...sketch.domain(core), ...sketch.domain(core)];
    return { consumers, origins: [sketch.routers - 1] };
  },
  'several upper-borders in a domain': (sketch, random) => {
    const core = sketch.core();
    const first = sketch.add(random.pick(core));
    const second = sketch.add(random.pick(core), first);
    const middle = sketch.add(first, second);
    return { consumers: [first, second, ...sketch.tree([middle], 3)], origins: sketch.some(core, 3) };
  },
  'all core': (sketch) => {
    const core = sketch.core();
    return { consumers: core, origins: sketch.some(core, 2) };
  },
  'a tree': (sketch, random) => {
    const routers = sketch.tree([sketch.add()], 3 + random.int(8));
    return { consumers: sketch.some(routers, 5), origins: [0] };
  },
  'a tree with no core': (sketch, random) => {
    const routers = sketch.tree([sketch.add()], 3 + random.int(8));
    return {
      consumers: sketch.some(routers, 5),
      origins: [0],
      roles: new Map(sketch.all().map((router) => [router, 'edge'])),
    };
  },
  'one router': (sketch) => ({ consumers: [sketch.add()], origins: [0] }),
  'any graph': (sketch, random) => {
    sketch.tree([sketch.add()], 3 + random.int(10));
    for (let extra = random.int(9); extra > 0; extra--) {
      const [a, b] = random.shuffle(sketch.all());
      sketch.edges.push([a, b]);
    }
    return { consumers: sketch.some(sketch.all(), 6), origins: sketch.some(sketch.all(), 3) };
  },
};

export const SHAPE_NAMES: readonly string[] = Object.keys(DESIGNS);

/** A random member of the named family. */
export function randomShape(name: string, random: Random): Shape {
  const sketch = new Sketch(random);
  const hosts = DESIGNS[name](sketch, random);
  return { routers: sketch.routers, edges: sketch.edges, ...hosts };
}
