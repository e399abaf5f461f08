import { createRequire } from 'node:module';

/** The bundler puts in the version, and a digest of the source that decides a run's numbers. */
declare const ICNLAB_BUILD: string | undefined;

/**
 * Which icnlab this is, such as `0.1.0+3fa9c1d2e4b7`. The version alone would not do, since people change strategies
 * in their own checkouts; but it is all that the library knows when it is used without the command.
 */
export function thisBuild(): string {
  if (typeof ICNLAB_BUILD === 'string') return ICNLAB_BUILD;
  try {
    return createRequire(import.meta.url)('../../package.json').version;
  } catch {
    return 'unknown';
  }
}
