import { Observable, type Subscriber } from 'rxjs';

/**
 * A `Subject` without the closure and the iterator that one makes for each value, which were a twentieth of
 * the cost of a request.
 */
export class Broadcast<T> {
  readonly values$ = new Observable<T>((subscriber) => {
    if (this.ending !== undefined) return this.ending(subscriber);
    this.subscribers = [...this.subscribers, subscriber];
    return () => (this.subscribers = this.subscribers.filter((other) => other !== subscriber));
  });
  /** Replaced, never changed, so that subscribers may come and go while a value is handed out. */
  private subscribers: readonly Subscriber<T>[] = [];
  private ending: ((subscriber: Subscriber<T>) => void) | undefined = undefined;

  next(value: T): void {
    const { subscribers } = this;
    for (let i = 0; i < subscribers.length; i++) subscribers[i].next(value);
  }

  complete(): void {
    this.end((subscriber) => subscriber.complete());
  }

  error(error: unknown): void {
    this.end((subscriber) => subscriber.error(error));
  }

  private end(ending: (subscriber: Subscriber<T>) => void): void {
    this.ending ??= ending;
    this.subscribers.forEach(this.ending);
  }
}
