/**
 * The libraries in a checkout's `libs/strategies` that are not built in, by package name. The bundler of the
 * command puts its own list in place of this file, so that a new library needs no entry anywhere.
 */
export const WORKSPACE_PACKAGES: Readonly<Record<string, object>> = {};
