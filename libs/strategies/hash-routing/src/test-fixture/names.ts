/** Names that hash to a router, where `members` are all the routers that they could hash to. */
export function namesHashedTo(walk, home, count, members = walk.network.ids) {
  const { catalogue } = walk.simulation.deployment;
  const ordered = walk.network.ids.filter((id) => members.includes(id));
  const names = [];
  for (let index = 0; names.length < count; index++) {
    if (ordered[catalogue.hashOf(walk.nameId(`/${index}`)) % ordered.length] === home)
      names.push(`/${index}`);
  }
  return names;
}

/** The links that pushes have crossed so far, as `from>to`. */
export function pushedOver({ steps, network }) {
  return steps
    .filter(({ action }) => action === 'send-push')
    .map(({ router, face }) => `${network.ids[router]}>${network.ids[network.neighbours(router)[face]]}`);
}
