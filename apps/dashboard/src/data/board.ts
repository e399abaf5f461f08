import type { PeriodMetrics, Reading } from '@icnlab/metrics';
import type { RunWarning } from '@icnlab/runs';
import type { Connection, RunIdentity, RunMessage, RunOutcome, StreamMessage } from '@icnlab/telemetry';
import { catchError, of, scan, startWith, type Observable } from 'rxjs';
import { messageOf } from './server.js';

/** A live router's stream never ends, and a sweep may have 100,000 runs, so only the latest of each are kept. */
const MAX_READINGS = 5000;
const MAX_TRACKS = 200;

/** All that the stream has said of one run. */
export interface Track extends RunIdentity {
  readonly status: 'running' | RunOutcome['status'];
  readonly error?: string;
  readonly readings: readonly Reading[];
  /** So far, or in all once it has finished. */
  readonly total: PeriodMetrics | null;
  /** Once it has finished, if it was checked. */
  readonly warnings?: readonly RunWarning[];
}

/** All that a metrics stream has said. */
export interface Board {
  readonly tracks: readonly Track[];
  readonly connection: 'connecting' | Connection['state'] | 'ended' | 'lost';
  /** Why the connection is lost. */
  readonly error?: string;
  /** How many messages came while the page was too far behind to get them. */
  readonly missed: number;
}

/** A board on which nothing has been said. */
const EMPTY_BOARD: Board = { tracks: [], connection: 'connecting', missed: 0 };

type News = StreamMessage | Connection | { readonly type: 'lost'; readonly error: string };

function withoutDetail<Figures extends Reading['total']>(figures: Figures): Figures {
  return figures?.byRouter ? { ...figures, byRouter: undefined, byLink: undefined } : figures;
}

function updated(track: Track, message: RunMessage): Track {
  if (message.type === 'started') return track;
  if (message.type === 'sample') {
    // Version 0.1.0 sends a run's samples again when its worker dies and another takes over.
    if (message.window.endSeconds <= (track.readings.at(-1)?.window.endSeconds ?? -Infinity)) return track;
    const reading = { window: withoutDetail(message.window), total: withoutDetail(message.total) };
    return { ...track, readings: [...track.readings.slice(1 - MAX_READINGS), reading], total: reading.total };
  }
  const { status } = message;
  if (status === 'failed') return { ...track, status, error: message.error, total: null };
  if (status === 'cancelled') return { ...track, status };
  return { ...track, status, total: message.total, warnings: message.warnings };
}

function withMessage(tracks: readonly Track[], message: RunMessage): Track[] {
  const { run, strategy, seed, point } = message;
  const index = tracks.findIndex((track) => track.run === run);
  if (index >= 0) return tracks.with(index, updated(tracks[index], message));
  const track: Track = { run, strategy, seed, point, status: 'running', readings: [], total: null };
  return [...tracks.slice(1 - MAX_TRACKS), updated(track, message)];
}

function withNews(board: Board, news: News): Board {
  switch (news.type) {
    case 'connection':
      return { ...board, connection: news.state };
    case 'lost':
      return { ...board, connection: 'lost', error: news.error };
    case 'end':
      return { ...board, connection: 'ended' };
    case 'gap':
      // Another process numbers its runs afresh, and they must not be taken for the old ones.
      return news.missed === null
        ? { ...board, tracks: [], missed: 0 }
        : { ...board, missed: board.missed + news.missed };
    case 'started':
    case 'sample':
    case 'ended':
      return { ...board, tracks: withMessage(board.tracks, news) };
    default:
      // A newer server may add kinds of message.
      return board;
  }
}

/** The board after each message of a stream. An error ends it, and leaves what had come. */
export function boardOf(messages$: Observable<StreamMessage | Connection>): Observable<Board> {
  return messages$.pipe(
    catchError((error: unknown) => of({ type: 'lost', error: messageOf(error) } as const)),
    scan(withNews, EMPTY_BOARD),
    startWith(EMPTY_BOARD),
  );
}
