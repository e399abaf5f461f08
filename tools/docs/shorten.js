// The `icnlab` that the pages' commands find on their path: the built command, with long runs cut short.

/** Later options win, so these go last. */
function shortening([command = 'run', ...rest]) {
  if (rest.includes('--help') || /^--(help|version)$/.test(command)) return [];
  if (command === 'reproduce') return ['--quick', '--runs', '2', '--workers', '1'];
  if (command !== 'run' && !command.startsWith('--')) return [];
  const seeds = [command, ...rest].includes('--runs') ? ['--runs', '2'] : [];
  return ['--set', 'duration=1s', '--set', 'warmup=0s', ...seeds];
}

process.argv.push(...shortening(process.argv.slice(2)));
await import('../../apps/cli/bin/icnlab.js');
