/** A name or component that the NDN packet format does not allow. */
export class NameError extends Error {
  override readonly name = 'NameError';
}
