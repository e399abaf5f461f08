/** Something other than the input keeps a study from going on, such as a full disk. Its message says all. */
export class OperationalError extends Error {
  /** The class's earlier name, by which programs and other threads recognise the error. */
  override readonly name = 'Stoppage';
}

/** The system's refusal to write, in its own words but without codes. */
export function cannotWrite(path: string, error: unknown): unknown {
  const { code, message } = error as Error & { code?: string };
  if (code === undefined) return error;
  return new OperationalError(`cannot write ${path}: ${message.replace(/^[A-Z]+: ([^,]*).*/s, '$1')}`);
}
