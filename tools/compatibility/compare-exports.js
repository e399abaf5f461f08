// Compares the record of a release's exports with the source as it is now.
import ts from 'typescript';
import { formatDiagnostics } from '../packaging/compile.js';
import { FROM_USER, TO_USER, TypeComparison } from './compare-types.js';
import { distinct, problem, under } from './problems.js';
import { is, resolved, valuesOf } from './type-facts.js';

/** What a module exports, by name. */
function exportsOf(checker, module) {
  const values = valuesOf(checker, module);
  return new Map(
    checker.getExportsOfModule(module).map((alias) => {
      const symbol = resolved(checker, alias);
      return [
        alias.name,
        { symbol, isValue: values.has(alias.name), isType: is(symbol, ts.SymbolFlags.Type) },
      ];
    }),
  );
}

/** Each released export as `was`, with the export that has its name `now`. */
function pairExports(program, record, entryPoints) {
  const checker = program.getTypeChecker();
  const exportsIn = (file) => exportsOf(checker, checker.getSymbolAtLocation(program.getSourceFile(file)));
  return [...exportsIn(record)].flatMap(([specifier, { symbol }]) => {
    const entry = entryPoints.find((candidate) => candidate.specifier === specifier);
    const present = entry ? exportsIn(entry.source) : new Map();
    return [...exportsOf(checker, symbol)].map(([name, was]) => ({
      label: `${specifier}: ${name}`,
      was,
      now: present.get(name),
    }));
  });
}

/**
 * A line for each way in which the entry points, each `{ specifier, source }`, offer less than the record. The program
 * holds both. `handedOut` names the interfaces of the record that users get from the library and never make.
 */
export function lossesIn(program, record, entryPoints, handedOut = []) {
  // A name that does not resolve would count as `any`, and let everything pass.
  const errors = ts.getPreEmitDiagnostics(program, program.getSourceFile(record));
  if (errors.length > 0) throw new Error(formatDiagnostics(errors));

  const checker = program.getTypeChecker();
  const pairs = pairExports(program, record, entryPoints);
  const isKept = ({ was, now }) => now && (now.isValue || !was.isValue) && (now.isType || !was.isType);
  const kept = pairs.filter(isKept);
  const types = kept.filter(({ was }) => was.isType);
  const successors = new Map(
    types.map(({ was, now }) => [was.symbol, checker.getDeclaredTypeOfSymbol(now.symbol).symbol]),
  );
  const comparison = new TypeComparison(checker, successors, handedOut);

  const compareValues = ({ label, was, now }) =>
    under(
      label,
      comparison.compare(checker.getTypeOfSymbol(was.symbol), checker.getTypeOfSymbol(now.symbol), TO_USER),
    );
  const parametersOf = ({ declarations }) =>
    (declarations.find((node) => node.typeParameters)?.typeParameters ?? []).map(checker.getTypeAtLocation);
  function compareTypes({ label, was, now }) {
    // The values have shown which way each type flows. One that no value uses may go either way.
    const met = comparison.flowsOf(was.symbol);
    const declared = [was.symbol, now.symbol].map(checker.getDeclaredTypeOfSymbol);
    return under(label, [
      ...comparison.compareTypeParameters(parametersOf(was.symbol), parametersOf(now.symbol)),
      ...(met.length > 0 ? met : [TO_USER, FROM_USER]).flatMap((flow) =>
        comparison.compare(...declared, flow),
      ),
    ]);
  }

  const problems = distinct([
    ...pairs.filter((pair) => !isKept(pair)).flatMap(({ label }) => under(label, problem('is lost'))),
    ...kept.filter(({ was }) => was.isValue).flatMap(compareValues),
    ...types.flatMap(compareTypes),
  ]);
  return [...new Set(problems.map(({ path, cause }) => `${path} ${cause.reason}`))].sort();
}
