import { createRequire } from 'node:module';
import { digestOf } from './digest.js';

const SHORT_DIGITS = 12;

/** Digests of the code that decides a run's numbers, as the bundler found it. */
interface Build {
  readonly version: string;
  /** Of all that every run uses: the simulator, the readers, the metrics. */
  readonly core: string;
  /** Of each export of the strategies' libraries and each policy, with all that it uses, by its name. */
  readonly exports: Readonly<Record<string, string>>;
}

/** The bundler puts this in. */
declare const ICNLAB_BUILD: Build | undefined;

function bundled(): Build | undefined {
  return typeof ICNLAB_BUILD === 'object' ? ICNLAB_BUILD : undefined;
}

/** A digest that is short enough to show. */
export function shortDigest(value: unknown): string {
  return digestOf(JSON.stringify(value)).slice(0, SHORT_DIGITS);
}

/**
 * Which icnlab this is, such as `0.1.0+3fa9c1d2e4b7`. The version alone would not do, since people change strategies
 * in their own checkouts; but it is all that the single libraries know, which no bundler has read.
 */
export function thisBuild(): string {
  const build = bundled();
  if (build) return `${build.version}+${shortDigest(build)}`;
  try {
    return createRequire(import.meta.url)('../../package.json').version;
  } catch {
    return 'unknown';
  }
}

/** Names the code that every run uses. */
export function coreDigest(): string {
  return bundled()?.core ?? thisBuild();
}

/** Names the code behind some of icnlab's exports, or behind all for `*`. Those of the core add nothing. */
export function digestOfExports(names: readonly string[]): string {
  const all = Object.entries(bundled()?.exports ?? {});
  return shortDigest(all.filter(([name]) => names.includes(name) || names.includes('*')));
}
