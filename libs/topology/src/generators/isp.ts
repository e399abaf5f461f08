import type { Random } from '@icnlab/random';
import { z } from 'zod';
import { TopologyBuilder } from '../topology-builder.js';
import type { Role, RouterId } from '../topology.js';
import { checkSize, countSchema, defineGenerator } from './generator.js';

/** Links of each kind per router in the Rocketfuel map of AS 1221, as ndnSIM's conversion classifies it. */
const DENSITY = {
  backboneToBackbone: 123 / 65,
  backboneToGateway: 255 / 65,
  gatewayToGateway: 83 / 45,
  accessToGateway: 266 / 169,
};

/** In that map, 24 of the 45 gateways touch the backbone. The others hang from gateways. */
const ATTACHED_SHARE = 24 / 45;

// These four are fitted to that map's degrees and its distances between access routers.
const REGION_GATEWAYS = 9;
const BACKBONE_SKEW = 1;
const ACCESS_SKEW = 0.8;
const LONG_HAUL_SHARE = 0.07;

/** Gives up on a kind of link that has no room left, as in a very small network. */
const TRIES_PER_LINK = 50;

/** A three-tier provider network with the proportions of Rocketfuel's map of AS 1221. */
export const isp = defineGenerator({
  id: 'isp',
  title: 'A provider network of backbone, gateway and access routers, shaped like Rocketfuel’s AS 1221',
  params: z.strictObject({
    backbone: countSchema(1, 65, 'Backbone routers, which form the core'),
    gateways: countSchema(1, 45, 'Routers between access and backbone, which are the upper-borders'),
    access: countSchema(1, 169, 'Access routers, which are the lower-borders'),
  }),
  generate(sizes, random) {
    checkSize(sizes.backbone + sizes.gateways + sizes.access, 'router');
    const builder = new TopologyBuilder();
    const regions = Math.min(sizes.backbone, Math.ceil(sizes.gateways / REGION_GATEWAYS));
    const tier = (prefix: string, role: Role, count: number): Tier =>
      new Tier(
        Array.from({ length: count }, (_, index) => builder.router(`${prefix}-${index}`, { role })),
        regions,
        random,
      );
    const backbone = tier('bb', 'core', sizes.backbone);
    const gateways = tier('gw', 'upper-border', sizes.gateways);
    const access = tier('leaf', 'lower-border', sizes.access);

    /** Makes the links that connect the network, then draws more until there are `total`. */
    const wire = (total: number, needed: readonly Pair[], draw: () => Pair): void => {
      for (const [a, b] of needed) builder.link(a, b);
      let missing = Math.round(total) - needed.length;
      for (let tries = TRIES_PER_LINK * missing; missing > 0 && tries > 0; tries--) {
        const [a, b] = draw();
        if (a === b || builder.linked(a, b)) continue;
        builder.link(a, b);
        missing--;
      }
    };

    // The first backbone router of each region is its hub, and the hubs form a tree.
    wire(
      DENSITY.backboneToBackbone * sizes.backbone,
      backbone.routers.slice(1).map((router, before) => {
        const parent =
          before + 1 < regions ? skewed(before + 1, BACKBONE_SKEW, random) : (before + 1) % regions;
        return [backbone.routers[parent], router];
      }),
      () => {
        const router = random.pick(backbone.routers);
        return [router, backbone.near(backbone.regionOf(router), BACKBONE_SKEW)];
      },
    );

    const attachedCount = Math.max(regions, Math.round(ATTACHED_SHARE * sizes.gateways));
    const attached = new Tier(gateways.routers.slice(0, attachedCount), regions, random);
    wire(
      DENSITY.backboneToGateway * sizes.backbone,
      attached.routers.map((router) => [backbone.near(gateways.regionOf(router), BACKBONE_SKEW), router]),
      () => {
        const router = random.pick(backbone.routers);
        return [router, attached.near(backbone.regionOf(router), 2 * BACKBONE_SKEW)];
      },
    );
    wire(
      DENSITY.gatewayToGateway * sizes.gateways,
      gateways.routers
        .slice(attachedCount)
        .map((router) => [attached.near(gateways.regionOf(router), 0), router]),
      () => {
        if (random.chance(LONG_HAUL_SHARE)) {
          const [from, to] = [random.int(regions), random.int(regions)];
          return [gateways.near(from, 2 * BACKBONE_SKEW), gateways.near(to, 2 * BACKBONE_SKEW)];
        }
        const router = random.pick(gateways.routers);
        return [router, gateways.near(gateways.regionOf(router), 0)];
      },
    );

    // Every gateway serves an access router; a few serve many, and some access routers have several.
    const homes = access.routers.map((_, index) =>
      index < sizes.gateways
        ? gateways.routers[index]
        : gateways.near(skewed(regions, ACCESS_SKEW, random), ACCESS_SKEW),
    );
    wire(
      DENSITY.accessToGateway * sizes.access,
      access.routers.map((router, index) => [homes[index], router]),
      () => {
        const index = random.int(sizes.access);
        return [gateways.near(gateways.regionOf(homes[index]), ACCESS_SKEW), access.routers[index]];
      },
    );
    return builder.build('isp');
  },
});

type Pair = readonly [RouterId, RouterId];

/** A rank below `count`: uniform at skew 0, and ever more often a low one as the skew grows. */
function skewed(count: number, skew: number, random: Random): number {
  return Math.floor(count * random.next() ** (1 + skew));
}

/** Consecutive routers of one kind, dealt out to the regions in turn. */
class Tier {
  constructor(
    readonly routers: readonly RouterId[],
    private readonly regions: number,
    private readonly random: Random,
  ) {}

  regionOf(router: RouterId): number {
    return (router - this.routers[0]) % this.regions;
  }

  /** A random router of a region. */
  near(region: number, skew: number): RouterId {
    const count = Math.ceil((this.routers.length - region) / this.regions);
    return this.routers[region + this.regions * skewed(count, skew, this.random)];
  }
}
