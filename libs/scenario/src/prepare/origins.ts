import type { OriginSite } from '@icnlab/forwarding';
import { InputError, quote } from '@icnlab/input';
import { Name, PrefixTable, type Catalogue } from '@icnlab/naming';
import type { Network } from '@icnlab/topology';
import type { Setup } from '../schema/scenario.js';

const SAMPLED_NAMES = 2000;

/** The origins with their prefixes, if the scenario gives any. Names that no origin serves are an error. */
export function originSites(
  { origins }: Setup,
  network: Network,
  catalogue: Catalogue,
): OriginSite[] | undefined {
  if (!Array.isArray(origins)) return undefined;
  const sites = origins.map((site, index) => ({
    router: network.origins[index],
    prefixes: typeof site === 'string' ? undefined : site.prefixes,
  }));
  if (sites.every(({ prefixes }) => prefixes === undefined)) return undefined;

  const served = new PrefixTable<true>();
  for (const { prefixes = [new Name()] } of sites) for (const prefix of prefixes) served.set(prefix, true);
  const count = Math.min(catalogue.size, SAMPLED_NAMES);
  for (let sample = 0; sample < count; sample++) {
    const name = catalogue.nameOf(Math.round((sample * (catalogue.size - 1)) / Math.max(1, count - 1)));
    if (served.longestMatch(name)) continue;
    const reason = `no origin serves ${quote(name.toString())}; add its prefix, or an origin without "prefixes"`;
    throw new InputError(reason, { key: 'origins' });
  }
  return sites;
}
