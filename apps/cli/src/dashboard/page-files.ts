import { readFile } from 'node:fs/promises';

const FILES = {
  '/': ['index.html', 'text/html; charset=utf-8'],
  '/page.js': ['page.js', 'text/javascript; charset=utf-8'],
  '/page.css': ['page.css', 'text/css; charset=utf-8'],
  '/icon.svg': ['icon.svg', 'image/svg+xml'],
} as const;

/** The page may load nothing, and send nothing, but from and to its server. */
const POLICY =
  "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

/** A file of the page, ready to be sent. */
export interface PageFile {
  readonly headers: Readonly<Record<string, string>>;
  readonly body: Buffer;
}

/** The built page, by path. It is read once, so no request's path ever reaches the file system. */
export async function loadPage(): Promise<ReadonlyMap<string, PageFile>> {
  const entries = Object.entries(FILES).map(async ([path, [name, type]]): Promise<[string, PageFile]> => {
    const body = await readFile(new URL(`./dashboard/${name}`, import.meta.url));
    return [path, { headers: { 'Content-Type': type, 'Content-Security-Policy': POLICY }, body }];
  });
  return new Map(await Promise.all(entries));
}
