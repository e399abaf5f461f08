import { ZSTDDecoder } from 'zstddec/stream';

/** The part of the reference zstd library that streams. Its pointers are offsets into `memory`. */
export interface Libzstd {
  readonly memory: WebAssembly.Memory;
  malloc(sizeBytes: number): number;
  ZSTD_createDCtx(): number;
  /** Returns 0 at the end of a frame, more within one, and an error's code with a minus sign. */
  ZSTD_decompressStream(context: number, output: number, input: number): number;
}

/**
 * The library as WebAssembly, which zstddec holds in a `data:` URL and shows only to `fetch`. We use the library
 * directly because zstddec's own wrapper starts asynchronously, while traces are read synchronously, and because
 * it loops for ever on damaged data. Its version is pinned for this reason. No other code can run during the swap.
 */
function webAssemblyBytes(): Uint8Array<ArrayBuffer> {
  const { fetch } = globalThis;
  let url = '';
  globalThis.fetch = (resource) => {
    url = String(resource);
    // Stops the wrapper before it records that it has started, so that it still works for other users.
    throw new Error('not fetched');
  };
  try {
    void new ZSTDDecoder().init();
  } catch {
    return Buffer.from(url.slice(url.indexOf(',') + 1), 'base64');
  } finally {
    globalThis.fetch = fetch;
  }
  throw new Error('cannot load zstd, because this program has already started the package zstddec');
}

/** A new instance of the library, whose memory is released when nothing refers to it. */
export function loadLibzstd(): Libzstd {
  const imports = { env: { emscripten_notify_memory_growth(): void {} } };
  const instance = new WebAssembly.Instance(new WebAssembly.Module(webAssemblyBytes()), imports);
  return instance.exports as unknown as Libzstd;
}
