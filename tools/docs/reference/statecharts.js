// Mermaid statecharts, from the role machines.
import { code, paragraphs, table } from './table.js';

/** A machine's transitions, each state's in the order in which they are tried. */
function transitionsOf(machine) {
  return Object.entries(machine.config.states).flatMap(([from, { on = {}, always = [] }]) =>
    [...Object.entries(on), ['', always]].flatMap(([event, choices]) =>
      choices.map(({ guard, actions = [], target }) => ({ from, event, guard, actions, target })),
    ),
  );
}

const isAmong = (transitions, one) =>
  transitions.some((other) => JSON.stringify(other) === JSON.stringify(one));

/** Arrows between the same two states are drawn as one. With `detailed`, the labels name the actions too. */
function diagram(transitions, { initial, detailed }) {
  const arrows = new Map();
  for (const { from, event, guard, actions, target = from } of transitions) {
    const trigger = [event, guard && `[${guard}]`].filter(Boolean).join(' ') || '[else]';
    const arrow = `${from} --> ${target}`;
    arrows.set(arrow, [
      ...(arrows.get(arrow) ?? []),
      detailed ? `${trigger}<br>/ ${actions.join(', ')}` : trigger,
    ]);
  }
  const lines = [...arrows].map(([arrow, labels]) => `  ${arrow}: ${labels.join('<br>')}`);
  const head = initial ? `  [*] --> ${initial}` : '  direction LR';
  return ['```mermaid', 'stateDiagram-v2', head, ...lines, '```'].join('\n');
}

function transitionTable(transitions) {
  const rows = transitions.map(({ from, event, guard, actions, target }) => [
    code(from),
    event && code(event),
    guard && code(guard),
    actions.map(code).join(', '),
    target && code(target),
  ]);
  return table(['In', 'On', 'If', 'Does', 'Goes to'], rows);
}

/** The pipeline of a router with no role, and then what each role adds to it. */
export function statechartReference(createRouterMachine, roles) {
  const bare = createRouterMachine([]);
  const common = transitionsOf(bare);
  const additions = roles.map((role) => {
    const added = transitionsOf(createRouterMachine([role])).filter((one) => !isAmong(common, one));
    return [`### ${role}`, diagram(added, { detailed: true })];
  });
  return paragraphs(
    '## The common pipeline',
    diagram(common, { initial: bare.config.initial }),
    transitionTable(common),
    '## What each role adds',
    "A role's transition is tried just before the unguarded one for the same state and event, or last if there is none.",
    additions,
  );
}
