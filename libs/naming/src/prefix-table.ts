import type { Name } from './name.js';

interface Branch<T> {
  /** By the component's URI form. */
  readonly children: Map<string, Branch<T>>;
  entry?: { readonly value: T };
}

/** Values by name prefix, with longest-prefix matching: the structure of a FIB. */
export class PrefixTable<T> {
  private readonly root: Branch<T> = { children: new Map() };
  private count = 0;

  /** The number of prefixes. */
  get size(): number {
    return this.count;
  }

  /** Adds a prefix, or replaces its value. */
  set(prefix: Name, value: T): void {
    let branch = this.root;
    for (const component of prefix.components) {
      const key = component.toString();
      const child = branch.children.get(key) ?? { children: new Map() };
      branch.children.set(key, child);
      branch = child;
    }
    if (!branch.entry) this.count++;
    branch.entry = { value };
  }

  /** The value of exactly this prefix. */
  get(prefix: Name): T | undefined {
    return this.pathTo(prefix).at(prefix.length)?.entry?.value;
  }

  /** Removes exactly this prefix, and tells whether it was there. */
  delete(prefix: Name): boolean {
    const path = this.pathTo(prefix);
    const branch = path.at(prefix.length);
    if (!branch?.entry) return false;
    branch.entry = undefined;
    this.count--;
    for (let depth = prefix.length; depth > 0; depth--) {
      if (path[depth].entry || path[depth].children.size > 0) break;
      path[depth - 1].children.delete(prefix.components[depth - 1].toString());
    }
    return true;
  }

  /** The value of the longest prefix of this name, which may be the name itself. */
  longestMatch(name: Name): T | undefined {
    return this.pathTo(name).findLast((branch) => branch.entry)?.entry?.value;
  }

  /** The branches from the root toward a name, as far as they go. */
  private pathTo(name: Name): Branch<T>[] {
    const path = [this.root];
    for (const component of name.components) {
      const child = path[path.length - 1].children.get(component.toString());
      if (!child) break;
      path.push(child);
    }
    return path;
  }
}
