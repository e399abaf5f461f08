// A problem is a `path` into a type and a `cause`. A type that many others use has the same cause under many paths.

export function problem(reason) {
  return [{ path: '', cause: { reason } }];
}

/** The problems of a part, as problems of the whole. */
export function under(step, problems) {
  return problems.map(({ path, cause }) => ({ path: step + path, cause }));
}

/** Each cause once, under its shortest path. */
export function distinct(problems) {
  const longestFirst = problems.toSorted((a, b) => b.path.length - a.path.length);
  return [...new Map(longestFirst.map((one) => [one.cause, one])).values()];
}

/** The problems of the attempt that came closest, or `otherwise` if there was nothing to try. */
export function fewest(attempts, otherwise) {
  return attempts.toSorted((a, b) => a.length - b.length)[0] ?? otherwise;
}
