/** Listens to the errors of standard output. A reader that has seen enough, as `head` has, is no failure. */
export function endOnBrokenPipe({ code }: NodeJS.ErrnoException): void {
  if (code === 'EPIPE') process.exit();
}
