// What a user may type, as one line for each fact. A later release must have every line of an earlier one.

/** The sub-commands of a Commander program, with their arguments, flags and choices. */
export function commandFacts(program) {
  return program.commands.flatMap((command) => {
    const needed = [
      ...command.registeredArguments.filter(({ required }) => required).map(() => 'an argument'),
      ...command.options.filter(({ mandatory }) => mandatory).map(({ long }) => long),
    ];
    const facts = [
      `needs ${needed.join(' and ') || 'nothing'}`,
      ...command.registeredArguments.map((_, index) => `takes argument ${index + 1}`),
      ...command.options.flatMap(({ long, short, required, optional, argChoices }) => {
        const values = argChoices ?? [...(required ? [] : ['']), ...(required || optional ? ['VALUE'] : [])];
        return [long, short].filter(Boolean).flatMap((flag) => values.map((value) => `${flag} ${value}`));
      }),
    ];
    return facts.map((fact) => `${command.name()} ${fact}`.trim());
  });
}

/** The keys in a JSON Schema, with the types and choices that each takes, and its default. */
export function scenarioFacts(schema, path = '') {
  const { anyOf = [], oneOf = [], items = [], properties = {}, additionalProperties: values } = schema;
  const choices = schema.enum ?? ('const' in schema ? [schema.const] : undefined);
  // Whatever takes any number also takes a whole one.
  const types = [schema.type ?? []].flat().flatMap((type) => (type === 'number' ? [type, 'integer'] : type));
  const facts = [
    ...(choices?.map((choice) => JSON.stringify(choice)) ?? types).map((what) => `${path} takes ${what}`),
    ...(schema.default === undefined || schema.type === 'object'
      ? []
      : [`${path} is ${JSON.stringify(schema.default)} by default`]),
    ...[...anyOf, ...oneOf].flatMap((choice) => scenarioFacts(choice, path)),
    ...[items].flat().flatMap((item) => scenarioFacts(item, `${path}[]`)),
    ...Object.entries({ ...properties, ...(values && { NAME: values }) }).flatMap(([key, inner]) =>
      scenarioFacts(inner, path ? `${path}.${key}` : key),
    ),
  ];
  return [...new Set(facts)].filter((fact) => !fact.startsWith(' '));
}
