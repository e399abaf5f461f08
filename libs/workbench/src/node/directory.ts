import { InputError } from '@icnlab/input';
import type { Files } from '@icnlab/scenario';
import { localFiles } from '@icnlab/scenario/node';
import { existsSync, readdirSync, realpathSync, statSync, type Dirent } from 'node:fs';
import { isAbsolute, join, relative, resolve, sep } from 'node:path';
import type { Listing } from '../api.js';

const MAX_DEPTH = 4;
const MAX_VISITED = 5000;
const MANIFEST = 'study.json';
const SKIPPED = /^(\.|node_modules$)/;
const SCENARIO = /\.(ya?ml|json)$/i;
const NOT_SCENARIO = /^(package(-lock)?|tsconfig.*|nx)\.json$|\.schema\.json$/;
const NOT_DATA = /\.([cm]?[jt]sx?|md|html|css|svg|png|jpe?g|pdf|tex|py|sh|template)$|^LICENSE$/i;

function holds(folder: string, path: string): boolean {
  const within = relative(folder, path);
  return within !== '..' && !within.startsWith(`..${sep}`) && !isAbsolute(within);
}

/** The one directory whose files a request may cause to be read, besides those that requests have brought. */
export class Directory {
  /** Its real, absolute path. */
  readonly root: string;

  constructor(
    path: string,
    private readonly uploads: string,
  ) {
    if (!existsSync(path) || !statSync(path).isDirectory())
      throw new InputError('no such directory', { file: path });
    this.root = realpathSync(path);
  }

  /** For a `Preparer`, which reaches files in no other way, whatever key of a scenario names them. */
  get files(): Files {
    return {
      read: async (path, limitBytes) => localFiles.read(this.file(path), limitBytes),
      traces: async () => {
        const traces = await localFiles.traces();
        const confined = <S extends { trace?: string }>(spec: S): S => ({
          ...spec,
          trace: this.file(spec.trace ?? ''),
        });
        return {
          listTraceRouters: (spec, routers) => traces.listTraceRouters(confined(spec), routers),
          openTraceWorkload: (spec, context) => traces.openTraceWorkload(confined(spec), context),
        };
      },
    };
  }

  /** The real path of something inside. The refusal is the same whether or not a path outside exists. */
  locate(path: string): string {
    let known = resolve(this.root, path);
    const exists = existsSync(known);
    while (!existsSync(known)) known = resolve(known, '..');
    const real = realpathSync(known);
    if (!holds(this.root, real) && !holds(this.uploads, real))
      throw new InputError('lies outside the directory that the dashboard was given', { file: path });
    if (!exists) throw new InputError('no such file', { file: path });
    return real;
  }

  /** The same for a plain file. Reading a pipe or a device might never end. */
  file(path: string): string {
    const real = this.locate(path);
    if (!statSync(real).isFile()) throw new InputError('this is not a plain file', { file: path });
    return real;
  }

  /** The same for a directory of results, none of whose parts may lead outside. */
  results(path: string): string {
    const real = this.locate(path);
    const records = join(path, 'records');
    const present = (part: string): boolean => existsSync(resolve(this.root, part));
    const names = present(records)
      ? this.entriesOf(this.locate(records)).map(({ name }) => join(records, name))
      : [];
    for (const part of [join(path, MANIFEST), ...names]) if (present(part)) this.file(part);
    return real;
  }

  /** What can be opened, the shallowest first. Hidden files and symbolic links are passed over. */
  list(): Listing {
    const listing = {
      scenarios: [] as string[],
      data: [] as string[],
      results: [] as string[],
      truncated: false,
    };
    const folders = [{ path: '.', depth: 0 }];
    let visited = 0;
    for (const { path, depth } of folders) {
      const entries = this.entriesOf(join(this.root, path)).filter(({ name }) => !SKIPPED.test(name));
      const isResults = entries.some((entry) => entry.name === MANIFEST && entry.isFile());
      if (isResults) listing.results.push(path);
      for (const entry of isResults ? [] : entries) {
        if (++visited > MAX_VISITED) return { ...listing, truncated: true };
        const { name } = entry;
        if (entry.isDirectory() && depth < MAX_DEPTH)
          folders.push({ path: join(path, name), depth: depth + 1 });
        else if (entry.isFile() && !NOT_SCENARIO.test(name) && !NOT_DATA.test(name))
          listing[SCENARIO.test(name) ? 'scenarios' : 'data'].push(join(path, name));
      }
    }
    return listing;
  }

  private entriesOf(folder: string): Dirent[] {
    try {
      return readdirSync(folder, { withFileTypes: true });
    } catch {
      // A folder that may not be read has nothing to offer.
      return [];
    }
  }
}
