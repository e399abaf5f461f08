/** A plug-in's mistake that says all in its message. The frames of its stack would be ours, so it has none. */
class AsyncError extends TypeError {
  override readonly stack = '';
}

function refuse(result: unknown, what: string): void {
  if (typeof (result as Partial<PromiseLike<unknown>> | null)?.then !== 'function') return;
  // The rest of the function still runs, and an error there must not end the process.
  (result as PromiseLike<unknown>).then(undefined, () => undefined);
  throw new AsyncError(
    `${what} is async, or returns a promise. A router does not wait, so the function must finish before it ` +
      'returns: remove "async" and "await". To act later in a strategy, use router.after',
  );
}

/**
 * Passes on what a plug-in's function returned, unless that is a promise: the function would then go on at a time
 * that no seed decides. `what` names the function.
 */
export function refusePromise<Result>(result: Result, what: string): Result {
  if (typeof result === 'object') refuse(result, what);
  return result;
}
