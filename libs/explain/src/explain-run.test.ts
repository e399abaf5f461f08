import { loadPreset } from '@icnlab/scenario';
import { Simulation } from '@icnlab/simulator';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { explainRun } from './explain-run.js';
import { prepared } from './test-fixture/studies.js';

/** user, c, b, a, origin in a line, with stores of one object. */
async function line(requests, settings = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'icnlab-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 't.csv'), `time,name\n${requests.join('\n')}\n`);
  const scenario = 'topology: { file: net.txt }\nconsumers: [c]\norigins: [a]\ncache: { size: 1 }';
  const all = { 'workload.trace': join(folder, 't.csv'), ...settings };
  return (await prepared(scenario, all, { 'net.txt': 'a b\nb c\n' })).options;
}

const lines = ({ steps }) =>
  steps.map(({ actor, router, text }) => `${actor === 'router' ? router : actor} ${text}`);

describe('explainRun', () => {
  it('follows a miss to the origin and back, with what each copy displaces', async () => {
    const story = explainRun(await line(['0,/x', '1,/y', '500,/x']), { request: 1 });
    expect(lines(story)).toEqual([
      'user asks c for /y',
      'c looks up the Interest from the user: a miss',
      'c forwards the Interest to b',
      'b looks up the Interest from c: a miss',
      'b forwards the Interest to a',
      'a looks up the Interest from b: a miss',
      'a forwards the Interest to the origin',
      'origin answers with the Data',
      ...[
        ['a', 'b'],
        ['b', 'c'],
        ['c', 'the user'],
      ].flatMap(([router, next]) => [
        `${router} stores a copy`,
        `${router} evicts /x to make room`,
        `${router} sends the Data to ${next}`,
      ]),
      // Eight crossings of 1 ms, and 0.8 ms on each of four links to send 10 KB at 100 Mbps.
      expect.stringMatching(/^user has the Data after 11\.2\d+ ms, from the origin: 4 hops$/),
    ]);
    expect(story.simulatedMs).toBeLessThan(1012);
  });

  it('says when a request waits on another', async () => {
    expect(lines(explainRun(await line(['0,/x', '0.002,/x']), { request: 1 })).slice(2)).toEqual([
      'c already waits for this name, so holds the Interest until that Data comes',
      'c sends the Data to the user',
      expect.stringContaining("shared with another's Interest"),
    ]);
  });

  it('tells of losses, retransmissions and giving up', async () => {
    const options = await line(['0,/x'], { 'links.user.loss': '1', 'forwarding.retransmissions': '1' });
    expect(lines(explainRun(options, { request: 0 }))).toEqual([
      'user asks c for /x',
      'user loses the Interest on the link to c: the link is lossy',
      'user asks c again for /x',
      'user loses the Interest on the link to c: the link is lossy',
      'user gives up after 8000 ms and 2 attempts',
    ]);
  });

  it('follows a name through the evictions that others cause, and says when it is next asked for', async () => {
    const options = await line(['0,7', '1,7', '2,8', '3,7', '4,7']);
    const story = explainRun(options, { name: '7', fromMs: 500, count: 2 });
    expect(story).toMatchObject({ requests: [1, 3], nextRequestMs: 4000 });
    const ofOthers = story.steps.filter(({ request }) => request === 2);
    expect(lines({ steps: ofOthers })).toEqual(
      ['a', 'b', 'c'].map((id) => `${id} evicts its copy to make room`),
    );
  });

  it('refuses a request or a name that the run lacks', async () => {
    const options = await line(['0,/x', '1,/y']);
    expect(() => explainRun(options, { request: 2 })).toThrow('this run has requests 0 to 1');
    expect(() => explainRun(options, { name: '/z' })).toThrow('its names are like /x');
    expect(() => explainRun(options, { name: '/x', fromMs: 500 })).toThrow(
      'nobody asks for "/x" from 0.5 s on',
    );
  });

  it.each(['scnp', 'hrdca', 'ca'])('misses no step of %s that a trace of the whole run has', async (id) => {
    const settings = { duration: '1 s', warmup: '0 s', strategies: `[${id}]`, 'cache.size': '3' };
    const { options } = await prepared(loadPreset('scnp'), settings);
    const whole = new Simulation(options);
    const steps = [];
    whole.steps$.subscribe((step) => steps.push(step));
    whole.run();
    const pushers = steps.filter(({ action, request }) => action === 'send-push' && request >= 0);
    for (const request of [0, 400, ...pushers.slice(-3).map((step) => step.request)]) {
      const told = explainRun(options, { request }).steps.filter(({ actor }) => actor === 'router');
      const traced = steps.filter((step) => step.request === request);
      expect(told.map(({ timeMs, action }) => [timeMs, action])).toEqual(
        traced.map(({ timeMs, action }) => [timeMs, action]),
      );
      expect(told.map(({ text }) => text).join()).not.toContain('undefined');
    }
  });
});
