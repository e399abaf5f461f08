import type { Link } from './link.js';

/**
 * The connections to a router that are not its neighbours'. Those that have yet to send a good packet have a
 * limit of their own, so that garbage from many ports cannot crowd out a client.
 */
export class ClientConnections {
  /** Each from the one that has been silent longest. */
  private readonly newcomers = new Set<Link>();
  private readonly clients = new Set<Link>();

  constructor(private readonly limit: number) {}

  add(link: Link): void {
    this.enter(this.newcomers, link);
  }

  /** Notes that a link has sent a good packet. */
  heard(link: Link): void {
    if (this.delete(link)) this.enter(this.clients, link);
  }

  delete(link: Link): boolean {
    return this.clients.delete(link) || this.newcomers.delete(link);
  }

  private enter(links: Set<Link>, link: Link): void {
    if (links.add(link).size > this.limit) [...links][0].close();
  }
}
