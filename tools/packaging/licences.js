// The notices that the licences of bundled packages require us to pass on.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { NOT_BUNDLED } from '../bundle.js';
import { findProjects, readManifest } from '../projects.js';

/** The name of the file of notices, beside the bundle. */
export const NOTICES = 'THIRD-PARTY-LICENSES.txt';

/** Where Node would find the package. `require.resolve` will not do, since `exports` may hide package.json. */
function locate(name, from) {
  const folder = join(from, 'node_modules', name);
  if (existsSync(folder)) return folder;
  if (from === dirname(from)) throw new Error(`${name} is not installed`);
  return locate(name, dirname(from));
}

/** The folders of all that the apps depend on, but for what npm installs beside the bundle. */
function bundledPackages() {
  const projects = findProjects();
  const projectFolders = new Map(projects.map(({ folder, manifest }) => [manifest.name, folder]));
  const reached = new Set(projects.filter(({ manifest }) => manifest.private).map(({ folder }) => folder));
  for (const folder of reached) {
    for (const name of Object.keys(readManifest(folder).dependencies ?? {})) {
      if (NOT_BUNDLED.includes(name) || name.startsWith('@types/')) continue;
      reached.add(projectFolders.get(name) ?? locate(name, folder));
    }
  }
  for (const { folder } of projects) reached.delete(folder);
  return [...reached];
}

function noticeOf(folder) {
  const { name, version, license, licenses, author } = readManifest(folder);
  const licence = license ?? licenses?.map(({ type }) => type).join(', ');
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8').trim());
  if (!licence && texts.length === 0) throw new Error(`${name} has no licence, and cannot be bundled`);
  if (texts.length === 0)
    texts.push(`By ${author?.name ?? author ?? 'its authors'}. It ships no licence file.`);
  return [`${name}@${version} (${licence ?? 'see below'})`, ...texts].join('\n\n');
}

/** The text of the file of notices. */
export function thirdPartyNotices() {
  const notices = [...new Set(bundledPackages().map(noticeOf))].sort();
  const parts = ['The files in this folder may hold code from these packages.', ...notices];
  return `${parts.join(`\n\n${'-'.repeat(80)}\n`)}\n`;
}
