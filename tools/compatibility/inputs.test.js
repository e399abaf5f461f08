import { Registry, scenarioJsonSchema } from '@icnlab/experiment';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { createProgram } from '../../apps/cli/src/program.js';
import { commandFacts, scenarioFacts } from './inputs.js';
import { findReleases } from './releases.js';

function lostFrom(file, facts) {
  const released = readFileSync(file, 'utf8').trim().split(/\r?\n/);
  return released.filter((fact) => !facts.includes(fact));
}

describe.each(findReleases())('what release $name accepts is still accepted', ({ command, scenarioKeys }) => {
  it('on the command line', () => {
    expect(lostFrom(command, commandFacts(createProgram()))).toEqual([]);
  });

  it('in a scenario', () => {
    expect(lostFrom(scenarioKeys, scenarioFacts(scenarioJsonSchema(new Registry())))).toEqual([]);
  });
});
