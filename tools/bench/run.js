// `npm run bench`: measures the built command, and prints medians and ratios as Markdown tables.
import { existsSync } from 'node:fs';
import { cpus } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { ensureBuilt, ensureInstalled, ROOT } from '../setup.js';
import { BENCHMARKS } from './benchmarks.js';

const USAGE = `usage: npm run bench -- [${Object.keys(BENCHMARKS).join(' | ')} | all]... [options]
  --rounds N        how often each contender runs (5)
  --icarus DIR      an Icarus checkout to run too; FNSS must be importable
  --python PROGRAM  the Python that runs it (python3)
  --bare-loop FILE  the hand-fused loop to compare with
With no benchmark named, it runs rates and live.`;

function readOptions() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      rounds: { type: 'string', default: '5' },
      icarus: { type: 'string' },
      python: { type: 'string', default: 'python3' },
      'bare-loop': { type: 'string', default: join(ROOT, '../shared/bench/bare-loop.mjs') },
    },
  });
  const fromCaller = (path) => resolve(process.env.INIT_CWD ?? '.', path);
  const all = Object.keys(BENCHMARKS);
  const names = positionals.includes('all') ? all : positionals.length > 0 ? positionals : ['rates', 'live'];
  const unknown = names.find((name) => !all.includes(name));
  if (unknown) throw new Error(`there is no benchmark "${unknown}"`);
  if (!/^[1-9]\d*$/.test(values.rounds)) throw new Error('--rounds takes a whole number from 1');
  const icarus = values.icarus && fromCaller(values.icarus);
  if (icarus && !existsSync(join(icarus, 'icarus/execution')))
    throw new Error(`${icarus} is not an Icarus checkout`);
  const bareLoop = fromCaller(values['bare-loop']);
  return { names, rounds: Number(values.rounds), icarus, python: values.python, bareLoop };
}

function printTable([heading, ...rows]) {
  const widths = heading.map((_, column) => Math.max(...[heading, ...rows].map((row) => row[column].length)));
  for (const row of [heading, widths.map((width) => '-'.repeat(width)), ...rows]) {
    console.log(`| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`);
  }
  console.log();
}

let options;
try {
  options = readOptions();
} catch (error) {
  console.error(`error: ${error.message}\n${USAGE}`);
  process.exit(2);
}
await ensureInstalled();
await ensureBuilt();
console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.versions.node}\n`);
for (const name of options.names) {
  console.error(name);
  printTable(BENCHMARKS[name](options));
}
