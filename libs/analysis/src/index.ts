export {
  ASSUMPTIONS,
  MAX_AGGREGATED_SHARE,
  YARDSTICKS,
  type Assumption,
  type Yardstick,
  type YardstickId,
} from './assumptions.js';
export { cheNetwork, type NetworkEstimate } from './che-network.js';
export { CHE_POLICIES, cheCache, type CacheEstimate, type ChePolicy } from './che.js';
export {
  countInfiniteStoreHitRatio,
  infiniteStoreHitRatio,
  type Requests,
  type RunSpan,
} from './infinite-stores.js';
export { zipfRates, type CacheModel } from './model.js';
export { bestHitRatio, leastMeanHops, type Reach } from './placement-bounds.js';
