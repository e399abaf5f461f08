import { InputError } from '@icnlab/input';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

/** It also matches within comments and strings, which at worst brings in a file that does not matter. */
const IMPORT = /\b(?:from|import|require)\s*\(?\s*['"]([^'"\n]+)['"]/g;

const digestOf = (content: string | Uint8Array): string => createHash('sha256').update(content).digest('hex');

/** A digest of a plug-in's source and all that it imports, wherever they lie. What icnlab supplies is left out. */
export async function digestPlugin(name: string): Promise<string> {
  const [{ createJiti }, { SHARED_MODULES }] = await Promise.all([
    import('jiti'),
    import('./shared-modules.js'),
  ]);
  const locate = (specifier: string, parent: string): string | undefined => {
    const url = createJiti(parent).esmResolve(specifier, { try: true, parentURL: pathToFileURL(parent) });
    const path = url?.startsWith('file:') ? fileURLToPath(url) : url;
    return path && existsSync(path) && statSync(path).isFile() ? path : undefined;
  };
  const entry = locate(existsSync(name) ? resolve(name) : name, resolve('plugins.js'));
  if (entry === undefined) throw new InputError('no such file or installed package', { file: name });

  const paths = new Set([entry]);
  const digests: string[] = [];
  for (const path of paths) {
    // Git may check the same source out with either line end.
    const source = readFileSync(path, 'latin1').replaceAll('\r\n', '\n');
    digests.push(digestOf(Buffer.from(source, 'latin1')));
    for (const [, specifier] of source.matchAll(IMPORT)) {
      const imported = Object.hasOwn(SHARED_MODULES, specifier) ? undefined : locate(specifier, path);
      if (imported !== undefined) paths.add(imported);
    }
  }
  return digestOf(digests.join('\n'));
}
