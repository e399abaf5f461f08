import type { RouterView } from '@icnlab/workbench';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Spot } from './geometry.js';
import { labelOf, layOut, LINE_PX, type Box } from './statechart-layout.js';

function smoothPath([first, ...rest]: readonly Spot[]): string {
  const curves = rest.map(({ x, y }, index) => {
    const next = rest[index + 1];
    return next ? `Q${x} ${y} ${(x + next.x) / 2} ${(y + next.y) / 2}` : `L${x} ${y}`;
  });
  return `M${first.x} ${first.y}${curves.join('')}`;
}

function Labelled({ box, name }: { box: Box; name?: string }): JSX.Element {
  const { x, y, width, height, transitions } = box;
  const before = name === undefined ? 0 : 1;
  const yOf = (line: number): number => y + (line - (transitions.length + before - 1) / 2) * LINE_PX;
  return (
    <>
      <rect x={x - width / 2} y={y - height / 2} width={width} height={height} rx="7" />
      {name && (
        <text class="name" x={x} y={yOf(0)}>
          {name}
        </text>
      )}
      {transitions.map((transition, line) => (
        <text key={line} class={transition.ofRole ? 'own' : undefined} x={x} y={yOf(line + before)}>
          <title>{transition.actions.join(', ')}</title>
          {labelOf(transition)}
        </text>
      ))}
    </>
  );
}

/** The machine that a router runs, as a drawing and as a table. */
export function StatechartView({
  id,
  router: { roles, state, statechart },
}: {
  id: string;
  router: RouterView;
}): JSX.Element {
  const { width, height, states, arrows } = useMemo(() => layOut(statechart), [roles.join()]);
  return (
    <section class="statechart" aria-label="Statechart">
      <div class="title">
        <h2>The machine of {id}</h2>
        <p class="about">
          It rests in <b>{state}</b>, and passes through the other states within one packet.{' '}
          <span class="own">Coloured transitions</span> are what {roles.join(' + ')} adds to the common
          pipeline.
        </p>
      </div>
      <div class="scroller" role="region" aria-label="Drawing of the statechart" tabIndex={0}>
        <svg
          viewBox={`0 0 ${width} ${height}`}
          role="img"
          aria-label="The table below lists the same transitions"
        >
          <marker
            id="arrowhead"
            viewBox="0 0 8 8"
            refX="8"
            refY="4"
            markerWidth="7"
            markerHeight="7"
            orient="auto"
          >
            <path d="M0 0L8 4L0 8z" />
          </marker>
          {arrows.map(({ points }, index) => (
            <path key={index} class="arrow" d={smoothPath(points)} marker-end="url(#arrowhead)" />
          ))}
          {arrows.map((arrow, index) => (
            <g key={index} class="guard">
              <Labelled box={arrow} />
            </g>
          ))}
          {states.map((box) => (
            <g key={box.name} class={box.name === state ? 'state current' : 'state'}>
              <Labelled box={box} name={box.name} />
            </g>
          ))}
        </svg>
      </div>
      <details>
        <summary>
          Transitions and their actions <span class="about">in the order in which they are tried</span>
        </summary>
        <div class="scroller" role="region" aria-label="Transitions" tabIndex={0}>
          <table>
            <thead>
              <tr>
                {['In', 'On', 'Does', 'Then'].map((title) => (
                  <th key={title} scope="col">
                    {title}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {statechart.transitions.map((one, index) => (
                <tr key={index} class={one.ofRole ? 'own' : undefined}>
                  {[one.from, labelOf(one), one.actions.join(', '), one.to ?? one.from].map(
                    (cell, column) => (
                      <td key={column}>{cell}</td>
                    ),
                  )}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      </details>
    </section>
  );
}
