const isNested = (value) => typeof value === 'object' && value !== null;
const show = (value) => (Array.isArray(value) ? `a list of ${value.length}` : JSON.stringify(value));

/** A line for each value of `released` that `current` has changed or lost. Keys that only `current` has are fine. */
export function changedValues(released, current, path = '') {
  if (current === undefined) return [`${path} is lost`];
  const isList = Array.isArray(released);
  const isSameShape =
    isNested(released) &&
    isNested(current) &&
    isList === Array.isArray(current) &&
    (!isList || released.length === current.length);
  if (!isSameShape)
    return released === current ? [] : [`${path} was ${show(released)}, and is ${show(current)}`];
  return Object.entries(released).flatMap(([key, value]) =>
    changedValues(value, current[key], isList ? `${path}[${key}]` : path ? `${path}.${key}` : key),
  );
}
