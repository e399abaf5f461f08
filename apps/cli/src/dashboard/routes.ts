import { HttpError, type Handler } from '@icnlab/http/node';
import { API_PATH, ATTACH_PATH, problemOf, RUN_EVENTS_PATH } from '@icnlab/workbench';
import type { Workbench } from '@icnlab/workbench/node';
import type { PageFile } from './page-files.js';
import { readJson } from './read-json.js';
import { relay } from './relay.js';

/** The dashboard's server: its page, its calls and its streams. */
export function dashboardRoutes(workbench: Workbench, page: ReadonlyMap<string, PageFile>): Handler {
  return async (request, response, { pathname }) => {
    const after = (prefix: string): string => pathname.slice(prefix.length);
    const site = request.headers['sec-fetch-site'];
    // A browser sends no Origin when another site merely embeds an address.
    if (pathname.startsWith(API_PATH) && (site === 'cross-site' || site === 'same-site'))
      throw new HttpError(403, 'pages of that origin may not use this server');

    if (request.method === 'POST' && pathname.startsWith(API_PATH)) {
      const [status, reply] = await workbench.call(after(API_PATH), await readJson(request)).then(
        (value) => [200, value] as const,
        (error: unknown) => [400, problemOf(error)] as const,
      );
      return void response
        .writeHead(status, { 'Content-Type': 'application/json' })
        .end(JSON.stringify(reply));
    }
    if (request.method !== 'GET') throw new HttpError(405, 'that method is not allowed here');
    if (pathname.startsWith(RUN_EVENTS_PATH))
      return workbench.sendEvents(after(RUN_EVENTS_PATH), request, response);
    if (pathname.startsWith(ATTACH_PATH)) return relay(after(ATTACH_PATH), request, response);
    const file = page.get(pathname);
    if (!file) throw new HttpError(404, 'there is no such page');
    response.writeHead(200, file.headers).end(file.body);
  };
}
