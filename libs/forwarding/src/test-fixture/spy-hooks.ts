/** Every hook that is given a packet. Each adds its own name to `calls`. */
export function spyHooks() {
  const calls = [];
  const spies = (names, prefix = '') =>
    Object.fromEntries(names.map((name) => [name, () => void calls.push(prefix + name)]));
  const hooks = {
    ...spies(['onInterest', 'onHit', 'onWaypoint', 'onMiss', 'onData', 'onBranch', 'onPush']),
    looksUp() {
      calls.push('looksUp');
      return true;
    },
    lowerBorder: spies(['onRequest', 'onDeliver']),
    edge: spies(['onPush'], 'edge.'),
    upperBorder: spies(['onLeave', 'onEnter']),
    core: spies(['onPush'], 'core.'),
    gateway: spies(['onOriginData']),
  };
  return { hooks, calls };
}
