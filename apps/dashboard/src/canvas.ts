import type { RefObject } from 'preact';
import { Observable } from 'rxjs';
import { useMedia, useStream } from './use-stream.js';

/** In CSS pixels. */
export interface Size {
  readonly width: number;
  readonly height: number;
}

/** The size of an element, as it changes. */
export function useSize(ref: RefObject<HTMLElement>): Size {
  const sizes = (): Observable<Size> =>
    new Observable((subscriber) => {
      const observer = new ResizeObserver(([{ contentRect }]) =>
        subscriber.next({ width: Math.floor(contentRect.width), height: Math.floor(contentRect.height) }),
      );
      if (ref.current) observer.observe(ref.current);
      return () => observer.disconnect();
    });
  return useStream(sizes, { width: 0, height: 0 });
}

/** Whether the dark colours apply. A canvas does not follow the style sheet, and must be drawn again. */
export function useDarkScheme(): boolean {
  return useMedia('(prefers-color-scheme: dark)');
}

/** A colour of the style sheet, such as `series-0`. */
export function colour(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}
