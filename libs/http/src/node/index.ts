export { HttpError, listen, type Handler, type ListenOptions, type RunningServer } from './server.js';
