export { dcds } from './dcds.js';
export { hybridHashLcd } from './hybrid-hash-lcd.js';
export { scnp } from './scnp.js';
