// Tables of keys, from JSON Schemas.
import { code, phrase, table } from './table.js';

const TYPE_NAMES = { string: 'text', integer: 'whole number', boolean: '`true`, `false`' };

function yamlOf(value) {
  if (Array.isArray(value)) return `[${value.map(yamlOf).join(', ')}]`;
  if (typeof value !== 'object' || value === null) return String(value);
  const entries = Object.entries(value).map(([key, inner]) => `${key}: ${yamlOf(inner)}`);
  return entries.length > 0 ? `{ ${entries.join(', ')} }` : '';
}

function rangeOf({ minimum, exclusiveMinimum, maximum, exclusiveMaximum }) {
  const bounds = { '≥': minimum, '>': exclusiveMinimum, '≤': maximum, '<': exclusiveMaximum };
  return Object.entries(bounds)
    .filter(([, bound]) => bound !== undefined)
    .map(([sign, bound]) => ` ${sign} ${bound.toLocaleString('en', { maximumFractionDigits: 20 })}`)
    .join(' and');
}

/** What a key takes, in words. */
function takes(schema) {
  const { anyOf, const: only, enum: choices, type, items, properties, additionalProperties: values } = schema;
  if (anyOf) return [...new Set(anyOf.map(takes))].join(' or ');
  if (only !== undefined) return code(only);
  if (choices) return choices.map(code).join(', ');
  if (Array.isArray(type)) return type.map((one) => takes({ type: one })).join(' or ');
  if (type === 'array') return Array.isArray(items) ? `list of ${items.length}` : 'list';
  if (type !== 'object') return (TYPE_NAMES[type] ?? type) + rangeOf(schema);
  if (properties) {
    const hasRows = Object.values(properties).every((inner) => inner.description || inner.not);
    return hasRows ? 'map' : `map with the keys ${Object.keys(properties).map(code).join(', ')}`;
  }
  return values?.enum || (values?.type && values.type !== 'object') ? `map to ${takes(values)}` : 'map';
}

/** The described keys at any depth inside a schema, as `[path, schema]`. */
export function keysIn(schema, path = '') {
  const { anyOf = [], items, properties = {}, additionalProperties: values, required = [] } = schema;
  return [
    ...anyOf.flatMap((choice) => keysIn(choice, path)),
    ...(items ? keysIn(items, `${path}[]`) : []),
    ...Object.entries(properties).flatMap(([name, inner]) => {
      const innerPath = path ? `${path}.${name}` : name;
      const own = [innerPath, { ...inner, isRequired: required.includes(name) }];
      return [...(inner.description || !path ? [own] : []), ...keysIn(inner, innerPath)];
    }),
    ...(values ? keysIn(values, `${path}.NAME`) : []),
  ];
}

/** A table of `[path, schema]`, or nothing if there are none. A key that recurs under several paths has one row. */
export function keyTable(heading, keys) {
  const rows = new Map();
  for (const [path, schema] of keys) {
    const usual = yamlOf(schema.default ?? '');
    const cells = [
      takes(schema),
      usual ? code(usual) : schema.isRequired && 'required',
      phrase(schema.description),
    ];
    const identity = JSON.stringify([path.split('.').at(-1), cells]);
    rows.set(identity, [[...(rows.get(identity)?.[0] ?? []), path], ...cells]);
  }
  const lines = [...rows.values()].map(([paths, ...cells]) => [paths.map(code).join('<br>'), ...cells]);
  return lines.length > 0 ? table([heading, 'Takes', 'Default', 'Meaning'], lines) : undefined;
}
