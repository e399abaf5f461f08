import { InputError } from '@icnlab/input';
import { Component, ComponentType, Name } from '@icnlab/naming';
import {
  decodeInterest,
  encodeData,
  encodeFrame,
  encodeName,
  MAX_PACKET_BYTES,
  type WireData,
  type WireInterest,
} from '@icnlab/packets';
import { mergeMap, share, Subject, takeUntil, type Observable } from 'rxjs';
import { segmentNumber } from '../segment.js';
import type { Transport } from '../transport.js';
import { ServedDirectory } from './served-directory.js';

/** How a directory is served. */
export interface DirectoryOptions {
  readonly directory: string;
  /** The content of one Data packet; 4,096 by default, and at most 8,192. */
  readonly segmentBytes?: number;
  /** The FreshnessPeriod of Data with a version in its name; 10,000 by default. Other Data is never fresh. */
  readonly freshnessMs?: number;
}

const MAX_SEGMENT_BYTES = 8192;
const READS_AT_ONCE = 8;
/** About what an Interest takes while it waits for the disk, besides its bytes. */
const WAIT_OVERHEAD_BYTES = 512;
/** Stores must soon ask again which version is the latest. */
const METADATA_FRESHNESS_MS = 1;
const METADATA = Component.parse('32=metadata');

/**
 * A producer in this process that serves each file as `/path/seg=N` and as `/path/v=V/seg=N`. An Interest for
 * `/path` with CanBePrefix, or for `/path/32=metadata`, finds the version; without, it gets a small file whole.
 */
export class DirectoryOrigin implements Transport {
  readonly frames$: Observable<Uint8Array>;
  /** Interests arrive whole, whatever their size. */
  readonly mtuBytes = Infinity;
  backlogBytes = 0;
  private readonly interests = new Subject<Uint8Array>();
  private readonly closed = new Subject<void>();

  private constructor(
    private readonly files: ServedDirectory,
    private readonly segmentBytes: number,
    private readonly freshnessMs: number,
  ) {
    this.frames$ = this.interests.pipe(
      mergeMap((bytes) => this.reply(bytes), READS_AT_ONCE),
      takeUntil(this.closed),
      share(),
    );
  }

  static async open({
    directory,
    segmentBytes = 4096,
    freshnessMs = 10_000,
  }: DirectoryOptions): Promise<DirectoryOrigin> {
    if (!Number.isInteger(segmentBytes) || segmentBytes < 1 || segmentBytes > MAX_SEGMENT_BYTES) {
      throw new InputError(`a segment has from 1 to ${MAX_SEGMENT_BYTES} bytes, not ${segmentBytes}`);
    }
    if (!(freshnessMs >= 0 && freshnessMs <= Number.MAX_SAFE_INTEGER)) {
      throw new InputError(`a freshness period is finite and not negative, unlike ${freshnessMs} ms`);
    }
    return new DirectoryOrigin(await ServedDirectory.open(directory), segmentBytes, Math.ceil(freshnessMs));
  }

  send(frame: Uint8Array): void {
    this.backlogBytes += frame.length + WAIT_OVERHEAD_BYTES;
    this.interests.next(frame);
  }

  close(): void {
    this.closed.next();
  }

  private async reply(bytes: Uint8Array): Promise<Uint8Array> {
    const data = await this.answer(decodeInterest(bytes));
    this.backlogBytes -= bytes.length + WAIT_OVERHEAD_BYTES;
    const packet = data && encodeData(data);
    return packet && packet.length <= MAX_PACKET_BYTES
      ? packet
      : encodeFrame({ nack: 'no-route', payload: bytes });
  }

  private async answer({ name, canBePrefix }: WireInterest): Promise<WireData | undefined> {
    const path = [...name.components];
    const takeLast = (type: number): Component | undefined =>
      path.at(-1)?.type === type ? path.pop() : undefined;
    const digest = takeLast(ComponentType.implicitDigest);
    const segment = takeLast(ComponentType.segment);
    const version = takeLast(ComponentType.version);
    const keyword = takeLast(ComponentType.keyword);
    const index = segment ? segmentNumber(segment) : 0;
    if (index < 0 || (keyword && (!keyword.equals(METADATA) || index > 0))) return undefined;

    const { segmentBytes } = this;
    const extract = await this.files.read(path, index * segmentBytes, segmentBytes);
    if (extract === undefined) return undefined;
    const current = Component.version(extract.version);
    const last = Math.max(0, Math.ceil(extract.fileBytes / segmentBytes) - 1);
    if (index > last || (version && !version.equals(current))) return undefined;

    const [file, first, content] = [new Name(path), Component.segment(0), extract.bytes];
    const asked = digest ? name.prefix(-1) : name;
    const isDiscovery = !segment && !digest && canBePrefix;
    // A fresh copy with no version would answer the consumers that ask a store for the version.
    const freshnessMs = version || isDiscovery ? this.freshnessMs : undefined;
    if (!segment && !isDiscovery) {
      return last === 0 && !keyword ? { name: asked, freshnessMs, content } : undefined;
    }
    if (keyword) {
      return {
        name: segment ? asked : file.append(METADATA, current, first),
        freshnessMs: METADATA_FRESHNESS_MS,
        finalBlockId: first,
        content: encodeName(file.append(current)),
      };
    }
    return {
      name: segment ? asked : file.append(current, first),
      freshnessMs,
      finalBlockId: Component.segment(last),
      content,
    };
  }
}
