/** The TLV types of name components: NDN packet format 0.3, and revision 3 of the naming conventions. */
export const ComponentType = {
  implicitDigest: 0x01,
  parametersDigest: 0x02,
  generic: 0x08,
  keyword: 0x20,
  segment: 0x32,
  byteOffset: 0x34,
  version: 0x36,
  timestamp: 0x38,
  sequenceNumber: 0x3a,
} as const;
