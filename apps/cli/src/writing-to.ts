import { InputError } from '@icnlab/input';

/** Makes a file or directory that the user named, turning a refusal into a message about that path. */
export function writingTo(path: string, write: () => unknown): void {
  try {
    write();
  } catch (error) {
    const reason = (error as Error).message.replace(/^[A-Z]+: ([^,]*).*/s, '$1');
    throw new InputError(`cannot write there: ${reason}`, { file: path });
  }
}
