import type { RouterMetrics } from '@icnlab/metrics';
import type { Role, RouterId } from '@icnlab/topology';

/** A router on the map. */
export interface MapRouter {
  readonly id: string;
  /** In the unit square. */
  readonly x: number;
  readonly y: number;
  readonly role: Role;
  /** Its edge domain; −1 in the core. */
  readonly domain: number;
  readonly hasUsers: boolean;
  readonly hasOrigin: boolean;
}

/** A network laid out for drawing. */
export interface NetworkMap {
  readonly routers: readonly MapRouter[];
  readonly links: readonly { readonly a: RouterId; readonly b: RouterId }[];
}

/** One of the strategies that run side by side. */
export interface LaneInfo {
  readonly label: string;
  readonly title: string;
  readonly reconstructed: boolean;
  readonly oracle: boolean;
}

/** What stays the same throughout a run. */
export interface RunSetup {
  readonly title: string;
  readonly lanes: readonly LaneInfo[];
  readonly baseline: string;
  readonly seed: number;
  readonly routers: number;
  readonly durationMs: number;
  readonly warmupMs: number;
  readonly notes: readonly string[];
  /** Null for a network that is too large to draw. */
  readonly map: NetworkMap | null;
}

/** A router or link that goes down or comes back. */
export interface Outage {
  readonly target: 'router' | 'link';
  readonly index: number;
  readonly up: boolean;
  readonly atMs: number;
}

/** Where a run stands. */
export interface RunStatus {
  readonly phase: 'running' | 'paused' | 'finished';
  readonly nowMs: number;
  /** The scenario's and the user's, so far, in time order. */
  readonly outages: readonly Outage[];
}

/** What colours the map, by router and by link. */
export interface MapFigures {
  /** The latest window while a run lasts, and all of it after the warm-up once it has finished. */
  readonly startSeconds: number;
  readonly endSeconds: number;
  readonly hitRatio: readonly (number | null)[];
  readonly occupancy: readonly (number | null)[];
  /** Of the busier direction. */
  readonly bitsPerSecond: readonly (number | null)[];
  readonly load: readonly (number | null)[];
}

/** One arrow of a statechart. */
export interface ChartTransition {
  readonly from: string;
  /** Null if the machine stays where it is. */
  readonly to: string | null;
  /** Null if it is taken at once. */
  readonly event: string | null;
  readonly guard: string | null;
  readonly actions: readonly string[];
  /** Whether the router's roles add it to the common pipeline. */
  readonly ofRole: boolean;
}

/** A role machine, as data. */
export interface Statechart {
  readonly states: readonly string[];
  readonly transitions: readonly ChartTransition[];
}

/** A router's tables at one moment. */
export interface RouterView {
  readonly router: RouterId;
  readonly roles: readonly Role[];
  /** The state that its machine rests in. */
  readonly state: string;
  readonly statechart: Statechart;
  readonly store: {
    readonly objects: number;
    readonly used: number;
    readonly capacity: number;
    readonly unit: 'objects' | 'bytes';
    /** The first few, in the order of the catalogue. */
    readonly names: readonly string[];
  };
  readonly pit: {
    readonly size: number;
    /** The oldest few. */
    readonly entries: readonly { readonly name: string; readonly waiting: number; readonly ageMs: number }[];
  };
  /** Since the start, the warm-up included; the strategy's own come last. */
  readonly counters: readonly { readonly label: string; readonly value: number }[];
  /** For the period of {@link MapFigures}. */
  readonly metrics: RouterMetrics | null;
}

/** What a step looks like on the map. The first six cross a link. */
export type TrailKind =
  'interest' | 'data' | 'nack' | 'pull' | 'push' | 'spill' | 'hit' | 'store' | 'evict' | 'other';

/** One thing that happened to what is followed. */
export interface TrailStep {
  readonly timeMs: number;
  readonly kind: TrailKind;
  readonly router: RouterId;
  /** The link between routers that it crossed, in its direction. */
  readonly hop: readonly [from: RouterId, to: RouterId] | null;
  readonly text: string;
}

/** How a followed request ended under one strategy. */
export interface TrailOutcome {
  /** The router whose store answered; null for an origin, or if nobody did. */
  readonly source: RouterId | null;
  readonly satisfied: boolean;
  readonly hops: number;
  readonly delayMs: number;
}

/** A request or a content that is followed, under one strategy. */
export interface Trail {
  readonly name: string;
  /** The request's number; null where a content is followed. */
  readonly request: number | null;
  readonly steps: readonly TrailStep[];
  /** The routers that hold the content now. */
  readonly holders: readonly RouterId[];
  /** By lane, how the request ended. Empty for a content. */
  readonly outcomes: readonly (TrailOutcome | null)[];
}

/** What the page shows of one strategy at one moment. */
export interface RunView extends RunStatus {
  readonly lane: number;
  /** Null before the first window has closed. */
  readonly figures: MapFigures | null;
  readonly router: RouterView | null;
  readonly trail: Trail | null;
}
