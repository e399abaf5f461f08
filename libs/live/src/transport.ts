import type { Observable } from 'rxjs';

/** An open connection that carries whole frames: a socket, or anything else. */
export interface Transport {
  /** What arrives. It completes, and never fails, when the connection is lost. Subscribe at once. */
  readonly frames$: Observable<Uint8Array>;
  /** Larger frames are sent in fragments; 8,800 by default. */
  readonly mtuBytes?: number;
  /** The memory taken by what has been sent and has not left yet. */
  readonly backlogBytes: number;
  /** It must not deliver a frame, or end `frames$`, before it returns. */
  send(frame: Uint8Array): void;
  close(): void;
}
