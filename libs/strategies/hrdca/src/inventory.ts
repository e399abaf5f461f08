import type { Router } from '@icnlab/forwarding';
import type { NameId } from '@icnlab/naming';
import { partsOf } from './parts.js';

type Parts = readonly (readonly { readonly name: NameId }[])[];

/**
 * The list of all that a router holds, cut into messages. It stays the very same arrays until the store changes,
 * which spares whoever measures or takes them the work of doing so again.
 */
export class Inventory {
  private unchanged: Parts | undefined = undefined;

  constructor(private readonly router: Pick<Router, 'held' | 'keep' | 'catalogue'>) {}

  /** The list as it is now. */
  parts(): Parts {
    if (this.unchanged !== undefined) return this.unchanged;
    const { catalogue } = this.router;
    const held = this.router.held().map((name) => ({ name }));
    const parts = partsOf(held, catalogue);
    if (held.every(({ name }) => catalogue.freshnessMs(name) === Infinity)) this.unchanged = parts;
    return parts;
  }

  /** Stores the Data that has just arrived. The store must change in no other way. */
  keep(name: NameId): void {
    if (this.router.keep(name)) this.unchanged = undefined;
  }
}
