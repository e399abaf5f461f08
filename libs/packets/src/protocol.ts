import type { NameId } from '@icnlab/naming';

/** The width of each number format on the wire, where all are big-endian. */
export const FORMAT_BYTES = { u8: 1, u16: 2, u32: 4, i32: 4, f64: 8 } as const;

export type NumberFormat = keyof typeof FORMAT_BYTES;

/** A header field that a strategy adds to packets. */
export interface FieldSpec {
  readonly format: NumberFormat;
  /**
   * The packets that carry it. Whoever answers an Interest copies its `both` fields into the Data. That
   * includes a router where it was aggregated, so each branch of a Data's tree gets its own Interest's values.
   */
  readonly in: 'interest' | 'data' | 'both';
  /** Its value until a hook sets it; 0 by default. */
  readonly initial?: number;
  readonly description: string;
}

export type FieldSpecs = Readonly<Record<string, FieldSpec>>;

/** The fields of `S` that an Interest carries. */
export type InterestFields<S extends FieldSpecs> = {
  -readonly [K in keyof S as S[K]['in'] extends 'data' ? never : K]: number;
};

/** The fields of `S` that Data carries. */
export type DataFields<S extends FieldSpecs> = {
  -readonly [K in keyof S as S[K]['in'] extends 'interest' ? never : K]: number;
};

/** The layout of a control message: numbers, names, and lists, each written `[layout of one item]`. */
export interface Layout {
  readonly [key: string]: NumberFormat | 'name' | readonly [Layout];
}

/** The values that a layout describes. */
export type Body<L extends Layout> = {
  readonly [K in keyof L]: L[K] extends readonly [infer Item extends Layout]
    ? readonly Body<Item>[]
    : L[K] extends 'name'
      ? NameId
      : number;
};

/** A strategy's control messages, by kind. */
export type MessageSpecs = Readonly<Record<string, Layout>>;

/** All that a strategy adds to the wire format. */
export interface Protocol {
  readonly fields: FieldSpecs;
  readonly messages: MessageSpecs;
}

/** Whether `value` survives the wire in `format`. */
export function fitsFormat(value: number, format: NumberFormat): boolean {
  if (format === 'f64') return typeof value === 'number';
  if (format === 'i32') return value === (value | 0);
  return Number.isInteger(value) && value >= 0 && value < 256 ** FORMAT_BYTES[format];
}
