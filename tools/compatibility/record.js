// `npm run record-release -- CHECKOUT`: records what the release in that checkout gives and accepts. Every figure
// comes from that checkout's own command. A record is never replaced, so a new one cannot hide a loss.
import { createJiti } from 'jiti';
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { readConfig } from '../packaging/compile.js';
import { readManifest } from '../projects.js';
import { ROOT } from '../setup.js';
import { declarationsOf } from './declarations.js';
import { commandFacts, scenarioFacts } from './inputs.js';
import { recordIn, RELEASES, SCENARIOS } from './releases.js';

function output(program, args, cwd) {
  return execFileSync(program, args, { cwd, encoding: 'utf8', maxBuffer: Infinity, stdio: 'pipe' });
}

/** Runs the checkout's command in a folder. */
function icnlab(checkout, line, cwd) {
  return output(process.execPath, [join(checkout, 'apps/cli/bin/icnlab.js'), ...line.split(' ')], cwd);
}

function metricsOf(checkout) {
  const files = readdirSync(SCENARIOS).filter((file) => file.endsWith('.yaml'));
  const runsOf = (file) => JSON.parse(icnlab(checkout, `run ${file} --json`, SCENARIOS)).runs;
  const runs = Object.fromEntries(files.map((file) => [file, runsOf(file)]));
  const json = JSON.stringify(runs, (key, value) => (key === 'wallSeconds' ? undefined : value));
  return gzipSync(json, { level: 9 });
}

/** A results directory holds the full paths of its inputs, so it is made where those say nothing of the user. */
function resultsOf(checkout) {
  const folder = join(tmpdir(), 'study');
  const inputs = ['stored.yaml', 'network.txt', 'requests.csv'];
  mkdirSync(folder);
  try {
    for (const file of inputs) cpSync(join(SCENARIOS, file), join(folder, file));
    icnlab(checkout, 'run stored.yaml --out results', folder);
    icnlab(checkout, 'report results', folder);
    const archive = execFileSync('tar', ['--numeric-owner', '-cf', '-', ...inputs, 'results'], {
      cwd: folder,
    });
    return gzipSync(archive, { level: 9 });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function nameOf(checkout) {
  if (!existsSync(join(checkout, 'apps/cli/dist')))
    throw new Error(`${checkout} is not a built checkout of icnlab; run "npm run build" in one`);
  if (output('git', ['status', '--porcelain'], checkout))
    throw new Error(`${checkout} has changes that are not committed, so it is not a release`);
  return `${readManifest(checkout).version}-${output('git', ['rev-parse', 'HEAD'], checkout).slice(0, 7)}`;
}

async function record(checkout) {
  const folder = join(RELEASES, nameOf(checkout));
  if (existsSync(folder)) throw new Error(`${relative(ROOT, folder)} exists, and a record is never replaced`);
  const jiti = createJiti(import.meta.url, { fsCache: false });
  const { createProgram } = await jiti.import(join(checkout, 'apps/cli/src/program.ts'));
  const { findEntryPoints } = await import(pathToFileURL(join(checkout, 'tools/projects.js')));
  const lines = (facts) => `${facts.join('\n')}\n`;
  const contents = {
    metrics: metricsOf(checkout),
    results: resultsOf(checkout),
    exports: declarationsOf(findEntryPoints(), readConfig(checkout).options),
    command: lines(commandFacts(createProgram())),
    scenarioKeys: lines(scenarioFacts(JSON.parse(icnlab(checkout, 'schema', checkout)))),
  };
  mkdirSync(folder, { recursive: true });
  for (const [part, content] of Object.entries(contents)) writeFileSync(recordIn(folder)[part], content);
  console.log(relative(ROOT, folder));
}

try {
  if (process.argv.length !== 3) throw new Error('name one checkout: npm run record-release -- CHECKOUT');
  await record(realpathSync(resolve(process.env.INIT_CWD ?? '.', process.argv[2])));
} catch (error) {
  console.error(`error: ${error.message}`);
  process.exitCode = 1;
}
