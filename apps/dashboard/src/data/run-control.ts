import { RUN_EVENTS_PATH } from '@icnlab/workbench';
import type { Call, Download, Requests, RunHandle, RunView } from '@icnlab/workbench';
import {
  BehaviorSubject,
  catchError,
  combineLatest,
  concat,
  concatMap,
  defer,
  distinctUntilChanged,
  EMPTY,
  expand,
  finalize,
  ignoreElements,
  map,
  of,
  retry,
  shareReplay,
  startWith,
  Subject,
  switchMap,
  tap,
  throwError,
  timer,
  type Observable,
} from 'rxjs';
import { boardOf, type Board } from './board.js';
import { messageOf, Refusal, type Server } from './server.js';

const POLL_MS = 150;
const POLL_RETRIES = 4;

/** The calls that change a run. */
type Command = Extract<Call, 'control' | 'fault' | 'followRequest' | 'followContent' | 'nextMove'>;

/** The run that the page controls. */
export interface RunState {
  readonly handle: RunHandle | null;
  readonly starting: boolean;
  readonly cancelled: boolean;
  /** Why the last thing asked of it was not done. */
  readonly error: string | null;
}

/** What the user is looking at. */
export interface Focus {
  readonly lane: number;
  readonly router?: number;
  readonly link?: number;
}

const NO_RUN: RunState = { handle: null, starting: false, cancelled: false, error: null };

/** Starts and steers one run at a time. Commands go in order, and each is followed by a fresh view. */
export class RunControl {
  private readonly state = new BehaviorSubject(NO_RUN);
  private readonly focus = new BehaviorSubject<Focus>({ lane: 0 });
  private readonly tasks = new Subject<Observable<unknown>>();
  private readonly changed = new BehaviorSubject<void>(undefined);
  readonly state$: Observable<RunState> = this.state;
  readonly focus$: Observable<Focus> = this.focus;
  readonly board$: Observable<Board | null>;
  /** Asked for again, while the run goes on, only when the last has come: a slow page is never flooded. */
  readonly view$: Observable<RunView | null>;

  constructor(
    private readonly server: Server,
    private readonly pollMs = POLL_MS,
  ) {
    const run$ = this.state.pipe(
      map(({ handle }) => handle?.run),
      distinctUntilChanged(),
    );
    this.board$ = run$.pipe(
      switchMap((run) => (run ? boardOf(server.stream(RUN_EVENTS_PATH + run)) : of(null))),
      shareReplay({ bufferSize: 1, refCount: true }),
    );
    this.view$ = run$.pipe(
      switchMap((run) => (run ? this.viewsOf(run).pipe(startWith(null)) : of(null))),
      shareReplay({ bufferSize: 1, refCount: true }),
    );
    this.tasks
      .pipe(concatMap((task) => task.pipe(catchError((error: unknown) => this.report(error)))))
      .subscribe();
  }

  /** Starts a run of the text that comes, in place of the one before, and gives it its first order. */
  start(text$: Observable<string>, first: (handle: RunHandle) => Omit<Requests['control'], 'run'>): void {
    const { server } = this;
    const begin = (text: string): Observable<unknown> => {
      const release$ = this.release().pipe(catchError(() => EMPTY));
      this.state.next({ ...NO_RUN, starting: true });
      const started$ = server.call('start', { text }).pipe(
        concatMap((handle) =>
          server.call('control', { run: handle.run, ...first(handle) }).pipe(map(() => handle)),
        ),
        tap((handle) => this.hold(handle)),
      );
      return concat(release$, started$).pipe(finalize(() => this.update({ starting: false })));
    };
    this.tasks.next(text$.pipe(concatMap(begin)));
  }

  /** Takes up a run that the server may still hold, as after a reload. It gives null if it does not. */
  resume(run: string): Observable<RunHandle | null> {
    return this.server.call('describe', { run }).pipe(
      tap((handle) => this.hold(handle)),
      catchError(() => of(null)),
    );
  }

  send<C extends Command>(call: C, request: Omit<Requests[C], 'run'>): void {
    this.tasks.next(
      defer(() => {
        const run = this.liveRun;
        if (run === undefined) return EMPTY;
        this.update({ error: null });
        // A search that finds nothing has still moved the clock.
        return this.server
          .call(call, { ...request, run } as Requests[C])
          .pipe(finalize(() => this.changed.next()));
      }),
    );
  }

  /** Ends the run at once, ahead of any command that waits. What it has shown stays. */
  cancel(): void {
    const release$ = this.release();
    this.update({ cancelled: true, error: null });
    this.changed.next();
    release$.subscribe({ error: (error: unknown) => this.update({ error: messageOf(error) }) });
  }

  dismissError(): void {
    this.update({ error: null });
  }

  lookAt(focus: Focus): void {
    this.focus.next(focus);
  }

  download(): Observable<Download> {
    return this.server
      .call('download', { run: this.liveRun ?? '' })
      .pipe(catchError((error: unknown) => this.report(error)));
  }

  private get liveRun(): string | undefined {
    const { handle, cancelled } = this.state.value;
    return cancelled ? undefined : handle?.run;
  }

  private hold(handle: RunHandle): void {
    this.focus.next({ lane: 0 });
    this.state.next({ ...NO_RUN, handle });
  }

  private release(): Observable<never> {
    const run = this.liveRun;
    return run === undefined ? EMPTY : this.server.call('cancel', { run }).pipe(ignoreElements());
  }

  private viewsOf(run: string): Observable<RunView> {
    const delay = (error: unknown): Observable<unknown> =>
      error instanceof Refusal ? throwError(() => error) : timer(4 * this.pollMs);
    return combineLatest([this.focus, this.changed]).pipe(
      switchMap(([{ lane, router }]) => {
        if (this.liveRun !== run) return EMPTY;
        const view$ = this.server
          .call('view', { run, lane, router })
          .pipe(retry({ count: POLL_RETRIES, delay }));
        return view$.pipe(
          expand(({ phase }) =>
            phase === 'running' ? timer(this.pollMs).pipe(concatMap(() => view$)) : EMPTY,
          ),
          catchError((error: unknown) => this.report(error)),
        );
      }),
    );
  }

  private update(change: Partial<RunState>): void {
    this.state.next({ ...this.state.value, ...change });
  }

  private report(error: unknown): Observable<never> {
    if (!this.state.value.cancelled) this.update({ error: messageOf(error) });
    return EMPTY;
  }
}
