import { useLayoutEffect, useState } from 'preact/hooks';
import {
  asyncScheduler,
  fromEvent,
  map,
  throttleTime,
  type MonoTypeOperatorFunction,
  type Observable,
} from 'rxjs';

const REDRAW_MS = 80;

/** The latest value of a stream, which is made anew when one of the inputs changes. */
export function useStream<T>(make: () => Observable<T>, initial: T, inputs: readonly unknown[] = []): T {
  const [value, setValue] = useState(initial);
  useLayoutEffect(() => {
    const subscription = make().subscribe((next) => setValue(() => next));
    return () => subscription.unsubscribe();
  }, inputs);
  return value;
}

/** Thins a stream to what an eye can follow. The last value always comes through. */
export function atEyeSpeed<T>(): MonoTypeOperatorFunction<T> {
  return throttleTime(REDRAW_MS, asyncScheduler, { leading: true, trailing: true });
}

/** Whether a media query holds. */
export function useMedia(query: string): boolean {
  const changes = (): Observable<boolean> =>
    fromEvent<MediaQueryListEvent>(matchMedia(query), 'change').pipe(map(({ matches }) => matches));
  return useStream(changes, matchMedia(query).matches);
}
