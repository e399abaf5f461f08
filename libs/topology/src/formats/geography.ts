import { counted } from '@icnlab/input';
import type { Topology, TopologyRouter } from '../topology.js';

/** Light in fibre travels at about two thirds of its speed in a vacuum. */
export const FIBRE_KM_PER_MS = 200;

const EARTH_RADIUS_KM = 6371;
const RADIANS_PER_DEGREE = Math.PI / 180;

function greatCircleKm(from: TopologyRouter, to: TopologyRouter): number {
  const [lat1, lon1, lat2, lon2] = [from.latitude, from.longitude, to.latitude, to.longitude].map(
    (degrees) => (degrees ?? NaN) * RADIANS_PER_DEGREE,
  );
  const haversine =
    Math.sin((lat2 - lat1) / 2) ** 2 + Math.cos(lat1) * Math.cos(lat2) * Math.sin((lon2 - lon1) / 2) ** 2;
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, Math.sqrt(haversine)));
}

/** Whether a router's latitude and longitude, as far as it has them, can be degrees. */
export function isOnGlobe({ latitude = 0, longitude = 0 }: Omit<TopologyRouter, 'id'>): boolean {
  return Math.abs(latitude) <= 90 && Math.abs(longitude) <= 360;
}

/** Gives each link that has no delay, but has both ends on the globe, the delay of a straight fibre. */
export function withGeographicDelays(topology: Topology): Topology {
  const { routers, notes } = topology;
  if (!routers.every(isOnGlobe)) {
    return {
      ...topology,
      routers: routers.map(({ latitude, longitude, ...rest }) =>
        latitude === undefined || longitude === undefined ? rest : { x: longitude, y: -latitude, ...rest },
      ),
      notes: [...notes, 'some latitudes or longitudes are not on the globe, so all serve only for drawing'],
    };
  }

  let derived = 0;
  const links = topology.links.map((link) => {
    const lengthKm = link.delayMs === undefined ? greatCircleKm(routers[link.a], routers[link.b]) : NaN;
    if (Number.isNaN(lengthKm)) return link;
    derived++;
    return { ...link, delayMs: lengthKm / FIBRE_KM_PER_MS };
  });
  if (derived === 0) return topology;
  const note = `derived the delay of ${counted(derived, 'link')} from coordinates, at ${FIBRE_KM_PER_MS} km a millisecond (topology.delayFromCoordinates turns this off)`;
  return { ...topology, links, notes: [...notes, note] };
}
