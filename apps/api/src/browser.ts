// `icnlab` in a browser: all of it that does not need Node.
export * from './authoring.js';
export * from './built-in.js';
export * from './embedding.js';
export * from './studies.js';
