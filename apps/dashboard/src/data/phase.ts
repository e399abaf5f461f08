import type { RunStatus } from '@icnlab/workbench';
import type { Board } from './board.js';
import type { RunState } from './run-control.js';

/** Where the page's run stands. */
export type Phase = RunStatus['phase'] | 'ready' | 'starting' | 'cancelled' | 'failed' | 'disconnected';

/** The phase that follows from what is known. A thread or a server that has died leaves its last status behind. */
export function phaseOf(
  { handle, starting, cancelled }: RunState,
  status: RunStatus | null,
  board: Board | null,
): Phase {
  if (cancelled) return 'cancelled';
  if (!handle) return starting ? 'starting' : 'ready';
  if (board?.connection === 'lost') return 'disconnected';
  const hasEnded = board?.connection === 'ended';
  // The last samples may still be on their way, and totals must not be called final before they are.
  if (status?.phase === 'finished') return hasEnded ? 'finished' : 'running';
  if (hasEnded && board.tracks.some((track) => track.status === 'cancelled')) return 'cancelled';
  if (hasEnded && board.tracks.every((track) => track.status === 'failed')) return 'failed';
  return status?.phase ?? 'starting';
}
