// The `icnlab` that the pages' commands find on their path: the built command, with long runs cut short.

/** Later options win, so these go last. */
function shortening([command = 'run', ...rest]) {
  if (rest.includes('--help') || /^--(help|version)$/.test(command)) return [];
  if (command === 'reproduce') return ['--quick', '--runs', '2', '--workers', '1'];
  if (command !== 'run' && !command.startsWith('--')) return [];
  const seeds = [command, ...rest].includes('--runs') ? ['--runs', '2'] : [];
  // Such short runs take less time than threads take to start.
  const threads = [command, ...rest].some((word) => /^--(workers|queue|serve)$/.test(word))
    ? []
    : ['--workers', '0'];
  return ['--set', 'duration=1s', '--set', 'warmup=0s', ...seeds, ...threads];
}

process.argv.push(...shortening(process.argv.slice(2)));
await import('../../apps/cli/bin/icnlab.js');
