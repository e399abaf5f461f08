/** The user is at a, and the origin at d. */
export const line = { links: 'a-b-c-d', consumers: ['a'], origins: ['d'] };

/** Two branches that meet at x, so that simultaneous requests from a and p are aggregated there. */
export const fork = { links: 'a-b-x-g p-q-r-x', consumers: ['a', 'p'], origins: ['g'] };

/** Who holds the name after each of several requests for it. */
export function holdersAfterEach(walk, consumer, name, requests) {
  return Array.from({ length: requests }, () => (walk.request(consumer, name), walk.holders(name).join('')));
}

/** For fresh names that the consumers ask for together, each name's holders. */
export function placements(walk, consumers, names) {
  return Array.from({ length: names }, (_, index) => {
    walk.requestTogether(...consumers.map((consumer) => [consumer, `/${index}`]));
    return walk.holders(`/${index}`);
  });
}

/** The reasons that routers gave during a trip, as `router: reason`. */
export function reasons(walk, trip) {
  return trip.steps
    .filter(({ action }) => action === 'explain')
    .map(({ router, detail }) => `${walk.network.ids[router]}: ${detail}`);
}
