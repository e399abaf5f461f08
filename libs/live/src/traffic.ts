/** The running totals of what one router has sent, received and refused. */
export class Traffic {
  /** By neighbour's face. */
  readonly sentBytes: number[];
  readonly receivedBytes: number[];
  readonly drops: number[];
  /** Packets for users and origins that could not be sent. */
  hostDrops = 0;
  /** Packets that were malformed, or that their sender may not send. */
  refused = 0;
  /** By `Purpose`: what was sent on any face, and what users and origins sent here. */
  readonly bytesByPurpose = [0, 0, 0];
  /** By service class. */
  readonly originRequests: number[];

  constructor(neighbours: number, classes: number) {
    const zeros = (length: number): number[] => new Array<number>(length).fill(0);
    this.sentBytes = zeros(neighbours);
    this.receivedBytes = zeros(neighbours);
    this.drops = zeros(neighbours);
    this.originRequests = zeros(classes);
  }

  /** Counts what a link made of a packet for a user or an origin, and tells whether it was sent. */
  sentToHost(sizeBytes: number, purpose: number): boolean {
    this.bytesByPurpose[purpose] += sizeBytes;
    if (sizeBytes === 0) this.hostDrops++;
    return sizeBytes > 0;
  }
}
