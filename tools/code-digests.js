// Digests of the code that decides a run's numbers: the core, and each strategy and policy apart. Each part is
// bundled alone and without its comments, so its digest changes only with code that it really uses. The same source
// gives the same digests on every machine.
import * as esbuild from 'esbuild';
import { createHash } from 'node:crypto';
import { basename, join } from 'node:path';
import { findStrategyLibraries, readManifest } from './projects.js';
import { ROOT } from './setup.js';

/** All of these, since a plug-in may use any export of most of them. */
const CORE = `
  ${[
    'cache',
    'forwarding',
    'input',
    'metrics',
    'naming',
    'packets',
    'random',
    'simulator',
    'topology',
    'workload',
    'workload/node',
  ]
    .map((name, index) => `export * as library${index} from '@icnlab/${name}';`)
    .join('\n')}
  export { Preparer } from '@icnlab/scenario';`;

const CACHE = join(ROOT, 'libs/cache/src/index.ts');

/** How the cache library's own files import a policy, or the list of all. */
const POLICY_IMPORT = /^\.\/policies(\/[^/]+)?\.js$/;

const digestOf = (text) => createHash('sha256').update(text).digest('hex').slice(0, 12);

/** Bundles each of some modules, given as text by name, and returns esbuild's result. */
function bundle(modules, options, plugins) {
  const inline = {
    name: 'inline',
    setup(bundler) {
      bundler.onResolve({ filter: /^inline:/ }, ({ path }) => ({ path: path.slice(7), namespace: 'inline' }));
      bundler.onLoad({ filter: /./, namespace: 'inline' }, ({ path }) => ({
        contents: modules[path],
        resolveDir: ROOT,
      }));
    },
  };
  return esbuild.build({
    absWorkingDir: ROOT,
    entryPoints: Object.keys(modules).map((name) => ({ in: `inline:${name}`, out: name })),
    outdir: 'digests',
    bundle: true,
    write: false,
    format: 'esm',
    platform: 'node',
    conditions: ['@icnlab/source'],
    minifyWhitespace: true,
    legalComments: 'none',
    logLevel: 'silent',
    ...options,
    plugins: [inline, ...plugins, ...(options.plugins ?? [])],
  });
}

async function coreDigest(plugins) {
  const withoutPolicies = {
    name: 'without-policies',
    setup(bundler) {
      bundler.onResolve({ filter: POLICY_IMPORT }, ({ importer }) =>
        importer.startsWith(join(CACHE, '..')) ? { path: 'policy', external: true } : undefined,
      );
    },
  };
  const { outputFiles } = await bundle({ core: CORE }, { plugins: [withoutPolicies] }, plugins);
  return digestOf(outputFiles[0].text);
}

/** Every export of the strategies' libraries and of the cache library, as `[name, path of the library's entry]`. */
async function exportsToDigest(plugins) {
  const entries = [CACHE, ...findStrategyLibraries().map(({ source }) => source)];
  const modules = Object.fromEntries(
    entries.map((path, index) => [index, `export * from ${JSON.stringify(path)};`]),
  );
  const { metafile } = await bundle(modules, { packages: 'external', metafile: true }, plugins);
  return entries.flatMap((path, index) =>
    metafile.outputs[`digests/${index}.js`].exports.map((name) => [name, path]),
  );
}

async function exportDigests(plugins) {
  const exported = await exportsToDigest(plugins);
  const modules = exported.map(([name, path], index) => [
    index,
    `export { ${name} } from ${JSON.stringify(path)};`,
  ]);
  // The core's digest covers zod, which would be most of the work here.
  const { outputFiles } = await bundle(Object.fromEntries(modules), { external: ['zod'] }, plugins);
  const texts = new Map(outputFiles.map(({ path, text }) => [Number(basename(path, '.js')), text]));
  const digests = {};
  // Two libraries may export the same name, which then stands for both.
  exported.forEach(([name], index) => (digests[name] = digestOf((digests[name] ?? '') + texts.get(index))));
  return digests;
}

/** What `@icnlab/provenance` knows as its build. `plugins` are esbuild's, through which tests change the source. */
export async function codeDigests(plugins = []) {
  const [core, exports] = await Promise.all([coreDigest(plugins), exportDigests(plugins)]);
  return { version: readManifest(ROOT).version, core, exports };
}
