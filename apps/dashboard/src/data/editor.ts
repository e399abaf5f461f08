import { decodeText, quote } from '@icnlab/input';
import { MAX_UPLOAD_BYTES, type Draft, type Requests } from '@icnlab/workbench';
import {
  BehaviorSubject,
  catchError,
  concatMap,
  defer,
  EMPTY,
  first,
  map,
  of,
  Subject,
  type Observable,
} from 'rxjs';
import { messageOf, type Server } from './server.js';

/** A dotted path and its new value, in YAML. */
export type Change = Requests['edit']['changes'][number];

/** The scenario in the form. */
export interface EditorState {
  readonly draft: Draft | null;
  /** Where it was opened from, if that is a preset or a file of the server. */
  readonly source: Requests['open'] | null;
  /** How many edits the server has yet to answer. */
  readonly pending: number;
  /** Why the last edit, or opening, came to nothing. */
  readonly error: string | null;
}

type Edit = (draft: Draft | null) => Observable<Partial<EditorState>>;

async function base64Of(file: File): Promise<string> {
  if (file.size > MAX_UPLOAD_BYTES)
    throw new Error(
      `${quote(file.name)} has more than ${MAX_UPLOAD_BYTES / 1e6} MB; put it in the dashboard's directory, reload the page, and choose it from the list`,
    );
  return btoa(
    Array.from(new Uint8Array(await file.arrayBuffer()), (byte) => String.fromCharCode(byte)).join(''),
  );
}

/** Edits a scenario through the server, which checks it as the command line would. Edits apply in order. */
export class Editor {
  private readonly state = new BehaviorSubject<EditorState>({
    draft: null,
    source: null,
    pending: 0,
    error: null,
  });
  private readonly edits = new Subject<Edit>();
  readonly state$: Observable<EditorState> = this.state;

  constructor(private readonly server: Server) {
    const { state } = this;
    this.edits
      .pipe(
        concatMap((edit) =>
          edit(state.value.draft).pipe(catchError((error: unknown) => of({ error: messageOf(error) }))),
        ),
      )
      .subscribe((outcome) =>
        state.next({ ...state.value, error: null, ...outcome, pending: state.value.pending - 1 }),
      );
  }

  /** The text once every edit has been answered; nothing if it is then not fit to run. */
  get runnable$(): Observable<string> {
    return this.state.pipe(
      first(({ pending }) => pending === 0),
      concatMap(({ draft }) => (draft?.setup ? of(draft.text) : EMPTY)),
    );
  }

  open(source: Requests['open']): void {
    this.queue(() => this.server.call('open', source).pipe(map((draft) => ({ draft, source }))));
  }

  /** Replaces the whole text. */
  write(text: string): void {
    this.queue(() => this.checked(text));
  }

  /** Replaces it with a file from the user's computer, in any encoding that the command line reads. */
  load(file: string, bytes: Uint8Array): void {
    this.queue(() => defer(() => this.checked(decodeText(bytes, { file }).text)));
  }

  /** Sets keys. The changes are worked out when their turn comes, from the keys as they then are. */
  change(changesFor: (values: Draft['values']) => Change[]): void {
    this.queue((before) => this.changed(before, changesFor(before?.values ?? null)));
  }

  /** Sends a topology or trace from the user's computer, and makes the change that names its path on the server. */
  upload(file: File, changeFor: (path: string) => Change): void {
    this.queue((before) =>
      defer(() => base64Of(file)).pipe(
        concatMap((base64) => this.server.call('upload', { name: file.name, base64 })),
        concatMap(({ path }) => this.changed(before, [changeFor(path)])),
      ),
    );
  }

  /** Sets one key; with an empty value, removes it. */
  set(path: string, value: string): void {
    this.change(() => [{ path, value: value.trim() || 'null' }]);
  }

  private changed(before: Draft | null, changes: Change[]): Observable<Partial<EditorState>> {
    return this.server.call('edit', { text: before?.text ?? '', changes }).pipe(map((draft) => ({ draft })));
  }

  private checked(text: string): Observable<Partial<EditorState>> {
    return this.server.call('edit', { text, changes: [] }).pipe(map((draft) => ({ draft, source: null })));
  }

  private queue(edit: Edit): void {
    this.state.next({ ...this.state.value, pending: this.state.value.pending + 1 });
    this.edits.next(edit);
  }
}
