import { catchError, map, of, startWith, type Observable } from 'rxjs';
import { messageOf } from './server.js';

/** Something that has been asked for: it has neither field until the answer comes. */
export interface Loading<T> {
  readonly value?: T;
  readonly error?: string;
}

/** The stages of a request, with an error as one of them. */
export function loading<T>(request$: Observable<T>): Observable<Loading<T>> {
  return request$.pipe(
    map((value) => ({ value })),
    catchError((error: unknown) => of({ error: messageOf(error) })),
    startWith({}),
  );
}
