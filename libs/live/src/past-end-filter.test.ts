import { Component } from '@icnlab/naming';
import { expect, it } from 'vitest';
import { lab } from './test-fixture/lab.js';
import { dataNamed, interestNamed, until } from './test-fixture/wire.js';

/** A client has asked for five segments, and those that are listed have had a Nack before any Data. */
async function pipelined(refused) {
  const it = await lab();
  const [origin, user] = [await it.producer(), await it.client()];
  for (let segment = 0; segment < 5; segment++) user.send(interestNamed(`/film/seg=${segment}`));
  await until(() => origin.received === 5);
  for (const segment of refused) origin.send(origin.inbox[segment].payload, { nack: 'no-route' });
  await until(() => user.received === refused.length);
  return { ...it, origin, user };
}

it('does not count Interests past the last segment, whether refused early or never answered', async () => {
  const { origin, user, wait, finish } = await pipelined([1, 3]);
  origin.send(dataNamed('/film/seg=0'));
  origin.send(dataNamed('/film/seg=2', { finalBlockId: Component.segment(2) }));
  await until(() => user.received === 4);
  await wait(4500);
  // Of the three segments that there are, the middle one failed.
  expect(finish()).toMatchObject({ requests: 3, satisfied: 2, failed: 1, timeouts: 0, originRequests: 5 });
});

it('counts them all if no Data says where the object ends', async () => {
  const { outcomes, wait, finish } = await pipelined([1, 3]);
  await wait(1000);
  expect(outcomes).toHaveLength(2);
  expect(finish()).toMatchObject({ requests: 5, failed: 5 });
});
