export { DELIMITERS, splitCells, type Delimiter } from './cells.js';
export { counted } from './counted.js';
export { decodeText, strictDecoder } from './decode-text.js';
export { detectEncoding } from './encoding.js';
export { InputError, quote, type Location } from './input-error.js';
export { parseNumber } from './number.js';
export { bandwidthSchema, bytesSchema, durationSchema, periodSchema } from './quantity-schemas.js';
export { parseBitsPerSecond, parseBytes, parseDurationMs } from './quantity.js';
export { suggest, unknownChoice } from './suggest.js';
