/** Whatever an event can be addressed to. */
export interface Recipient<T = unknown> {
  receive(event: T): void;
}
