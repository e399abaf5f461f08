import { coreNumbers } from '../graph/core-numbers.js';
import type { Graph } from '../graph/graph.js';
import { componentsOf, hopsFrom, indexOfMax, type Components } from '../graph/search.js';
import { ROLES, type Role, type RouterId, type Topology } from '../topology.js';

/** By router, the role that was given to it, if any. */
export type Marks = readonly (Role | undefined)[];

function liesInCore(role: Role | undefined): boolean {
  return role === 'core' || role === 'gateway';
}

/**
 * The core by marks and k-core decomposition, or undefined for a tree in which nothing is marked as core.
 * A topology that marks core routers lists its whole core; any other mark moves only its own router.
 */
export function findCore(graph: Graph, topology: Topology, marks: Marks): RouterId[] | undefined {
  const isTree = topology.links.length < graph.size;
  if (isTree && !marks.some(liesInCore)) return undefined;
  if (isTree || topology.routers.some(({ role }) => role === 'core')) {
    return graph.routers().filter((router) => liesInCore(marks[router]));
  }
  const numbers = coreNumbers(graph);
  const innermost = numbers[indexOfMax(numbers)];
  return graph
    .routers()
    .filter((router) => (marks[router] ? liesInCore(marks[router]) : numbers[router] === innermost));
}

/** A network split into its core and edge domains. */
export class Partition {
  readonly core: readonly RouterId[];
  readonly domains: Components;
  readonly depth: Int32Array;
  private readonly inCore: ReadonlySet<RouterId>;
  private readonly origins: ReadonlySet<RouterId>;

  /** Without a `core`, the origins' routers serve as one, unless they are marked as something else. */
  constructor(
    private readonly graph: Graph,
    private readonly marks: Marks,
    core: readonly RouterId[] | undefined,
    origins: readonly RouterId[],
  ) {
    this.core = core ?? origins.filter((router) => !marks[router]).sort((a, b) => a - b);
    this.inCore = new Set(this.core);
    this.origins = new Set(origins);
    this.domains = componentsOf(graph, (router) => !this.inCore.has(router));
    this.depth = hopsFrom(graph, this.core.length > 0 ? this.core : origins);
  }

  /** Every duty of a router. */
  duties(router: RouterId, hasUsers: boolean): Role[] {
    const mark = this.marks[router];
    const inCore = this.inCore.has(router);
    const holds: Record<Role, boolean> = {
      'lower-border': hasUsers || mark === 'lower-border' || (!mark && !inCore && this.isDeepest(router)),
      edge: !inCore,
      'upper-border': mark === 'upper-border' || (this.core.length > 0 && this.depth[router] === 1),
      core: inCore,
      gateway: this.origins.has(router),
    };
    return ROLES.filter((role) => holds[role]);
  }

  /** The duty that says the most about a router. */
  shownRole(router: RouterId, duties: readonly Role[]): Role {
    const order = ['gateway', 'core', this.marks[router], 'lower-border', 'upper-border'] as const;
    return order.find((role) => role && duties.includes(role)) ?? 'edge';
  }

  /** The routers that a placement by role draws from: borders by duty, `edge` for pure transit routers. */
  withRole(role: Role): RouterId[] {
    return this.graph.routers().filter((router) => {
      const duties = this.duties(router, false);
      return role === 'edge' ? this.shownRole(router, duties) === role : duties.includes(role);
    });
  }

  private isDeepest(router: RouterId): boolean {
    return this.graph.neighbours(router).every((next) => this.depth[next] <= this.depth[router]);
  }
}
