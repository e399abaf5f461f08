import { ComponentType, type Name } from '@icnlab/naming';
import { DecodeError, type Frame, type HeaderField, type WireInterest } from '@icnlab/packets';
import { componentKey, keyOf, textOf, type NameKey } from './name-key.js';
import type { Payload } from './payload.js';

const CAN_BE_PREFIX = 1;
const MUST_BE_FRESH = 2;
const HAS_DIGEST = 4;

/** The header field by which Data tells the next router which of its match rules it answers. */
const ANSWERS_FIELD = 876;

function ruleKey(nameKey: NameKey, selectors: number, digest = ''): string {
  // No component has the type 0, so these keys differ from all names'.
  return selectors === 0 ? nameKey : String.fromCharCode(0, selectors) + digest + nameKey;
}

/** All of an Interest that decides which Data satisfies it. Only Interests with equal rules are aggregated. */
export class MatchRule {
  /** The name's own key, if the rule is that name and nothing more. */
  readonly key: string;
  /** Without any implicit digest. */
  readonly nameKey: NameKey;
  private readonly nameLength: number;

  private constructor(
    name: Name,
    private readonly selectors: number,
    readonly digest: string | undefined,
  ) {
    this.nameKey = keyOf(name);
    this.nameLength = name.length;
    this.key = ruleKey(this.nameKey, selectors, digest);
  }

  static of({ name, canBePrefix, mustBeFresh }: WireInterest): MatchRule {
    const fresh = mustBeFresh ? MUST_BE_FRESH : 0;
    const last = name.components[name.length - 1];
    return last.type === ComponentType.implicitDigest
      ? new MatchRule(name.prefix(-1), fresh | HAS_DIGEST, textOf(last.value))
      : new MatchRule(name, fresh | (canBePrefix ? CAN_BE_PREFIX : 0), undefined);
  }

  /** The rule that Data from another router answers. */
  static answeredBy(frame: Frame, name: Name, payload: Payload): MatchRule {
    const field = frame.fields?.find(([type]) => type === ANSWERS_FIELD)?.[1];
    if (field === undefined) return new MatchRule(name, 0, undefined);
    if (field.length !== 3) throw new DecodeError('the Answers field has three bytes');
    const digest = field[0] & HAS_DIGEST ? payload.digest : undefined;
    return new MatchRule(name.prefix(field[1] * 256 + field[2]), field[0], digest);
  }

  /** The key of every rule that Data from its producer satisfies; of those with a digest, only if asked. */
  static keysSatisfiedBy(name: Name, payload: Payload, withDigest: boolean): string[] {
    const keys: string[] = [];
    const add = (nameKey: NameKey, selectors: number, digest?: string): void =>
      void keys.push(
        ruleKey(nameKey, selectors, digest),
        ruleKey(nameKey, selectors | MUST_BE_FRESH, digest),
      );
    add(payload.nameKey, 0);
    if (withDigest) add(payload.nameKey, HAS_DIGEST, payload.digest);
    let prefix = '';
    for (const component of name.components) add((prefix += componentKey(component)), CAN_BE_PREFIX);
    return keys;
  }

  get canBePrefix(): boolean {
    return (this.selectors & CAN_BE_PREFIX) !== 0;
  }

  /** What {@link MatchRule.answeredBy} reads. A bare name needs none, so its Data is as large as in a simulation. */
  get answersField(): HeaderField | undefined {
    if (this.selectors === 0) return undefined;
    return [ANSWERS_FIELD, Uint8Array.of(this.selectors, this.nameLength >> 8, this.nameLength)];
  }

  /** Whether a stored copy under a matching name may answer. */
  accepts(payload: Payload, nowMs: number): boolean {
    if (this.selectors & MUST_BE_FRESH && nowMs >= payload.freshUntilMs) return false;
    return this.digest === undefined || this.digest === payload.digest;
  }
}
