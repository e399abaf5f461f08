/** A copy with at least `length` places, doubling as often as needed. The new places hold `filler`. */
export function grow<T extends Int32Array | Float64Array>(array: T, length: number, filler = 0): T {
  let room = Math.max(array.length, 8);
  while (room < length) room *= 2;
  const longer = new (array.constructor as new (length: number) => T)(room);
  longer.set(array);
  longer.fill(filler, array.length);
  return longer;
}
