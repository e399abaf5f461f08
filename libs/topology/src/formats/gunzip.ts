import { InputError } from '@icnlab/input';

/** Unpacks gzip, and stops as soon as the content exceeds `limitBytes`. */
export async function gunzip(bytes: Uint8Array, limitBytes: number, file: string): Promise<Uint8Array> {
  const reader = new Blob([bytes.slice()]).stream().pipeThrough(new DecompressionStream('gzip')).getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  for (let sizeBytes = 0; sizeBytes <= limitBytes;) {
    const { done, value } = await reader.read().catch(() => {
      throw new InputError('the gzip data is cut short or damaged', { file });
    });
    if (done) return new Uint8Array(await new Blob(chunks).arrayBuffer());
    chunks.push(value);
    sizeBytes += value.length;
  }
  await reader.cancel();
  throw new InputError(`a topology may have at most ${limitBytes / 1e6} MB once unpacked`, { file });
}
