import type { JSX } from 'preact';

const STEPS = [
  [
    'Set the scene',
    'Start from a preset, or bring your own scenario, map or trace. Pick up to eight strategies.',
  ],
  [
    'Press Run',
    'Every strategy gets the very same requests. Their ranking and charts fill in as the clock goes on.',
  ],
  [
    'Ask why',
    'Look inside a router, follow one request across the map, or fail a link and watch the recovery.',
  ],
];

/** What stands in place of results before the first run. */
export function Welcome(): JSX.Element {
  return (
    <section class="card welcome">
      <h2>See why one caching strategy beats another</h2>
      <ol>
        {STEPS.map(([title, text]) => (
          <li key={title}>
            <h3>{title}</h3>
            <p class="about">{text}</p>
          </li>
        ))}
      </ol>
    </section>
  );
}
