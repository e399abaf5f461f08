import { Name, NameTable, type NameFacts } from '@icnlab/naming';
import { Random } from '@icnlab/random';
import { createStore, type PolicyDefinition, type StoreOptions } from '../index.js';

const CLASSES = [
  { name: 'video', streaming: true },
  { name: 'web', streaming: false },
];

/** Names 0 to `size` − 1, in two service classes. */
export function catalogueOf(size: number, factsOf: (id: number) => NameFacts = () => ({})) {
  const table = new NameTable(CLASSES);
  for (let id = 0; id < size; id++) table.intern(Name.parse(`/${id}`), factsOf(id));
  return table;
}

/** A store of so many objects, unless the options say otherwise. */
export function storeOf(policy: PolicyDefinition, amount: number, options: Partial<StoreOptions> = {}) {
  return createStore({
    capacity: { amount, unit: 'objects' },
    policy,
    catalogue: options.catalogue ?? catalogueOf(26),
    random: Random.stream(1),
    ...options,
  });
}

const idOf = (letter: string) => letter.charCodeAt(0) - 97;
const letterOf = (id: number) => String.fromCharCode(97 + id);

/**
 * Plays a script of letters: `a` is a request that is stored if it misses, `?a` a lookup alone, `+a` an insertion
 * alone, `-a` a removal and `!` a clearing; `@5` sets the time in ms. Gives the hits and the victims in order, and
 * what is left. Giving sizes makes the capacity count bytes.
 */
export function play(
  policy: PolicyDefinition,
  amount: number,
  script: string,
  { params = {}, sizes }: { params?: object; sizes?: Record<string, number> } = {},
) {
  const steps = [...script.matchAll(/@(\d+)|!|([?+-]?)([a-z])/g)];
  const store = storeOf(policy, amount, {
    capacity: { amount, unit: sizes ? 'bytes' : 'objects' },
    catalogue: catalogueOf(26, (id) => ({ sizeBytes: sizes?.[letterOf(id)] ?? 1 })),
    params: policy.params.parse(params),
    future: steps.filter(([, , verb]) => verb === '' || verb === '?').map((step) => idOf(step[3])),
  });
  let [hits, victims, nowMs] = ['', '', 0];
  for (const [step, time, verb, letter] of steps) {
    if (time) nowMs = Number(time);
    else if (step === '!') store.clear();
    else if (verb === '-') store.remove(idOf(letter));
    else if (verb !== '+' && store.lookup(idOf(letter), nowMs)) hits += letter;
    else if (verb !== '?') store.insert(idOf(letter), nowMs, (victim) => (victims += letterOf(victim)));
  }
  return { hits, victims, held: store.names().map(letterOf).sort().join('') };
}
