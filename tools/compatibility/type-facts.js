// Questions about the compiler's types and symbols.
import ts from 'typescript';

const { ModifierFlags, ObjectFlags, SymbolFlags, TypeFlags } = ts;

const hasModifier = (node, flags) => node !== undefined && (ts.getCombinedModifierFlags(node) & flags) !== 0;

export const is = (typeOrSymbol, flags) => (typeOrSymbol.flags & flags) !== 0;

export const isPublic = (node) => !hasModifier(node, ModifierFlags.NonPublicAccessibilityModifier);

export const isAbstract = (symbol) => hasModifier(symbol?.valueDeclaration, ModifierFlags.Abstract);

export const isOptional = (property) => is(property, SymbolFlags.Optional);

export function isReadonly(property) {
  if (is(property, SymbolFlags.GetAccessor)) return !is(property, SymbolFlags.SetAccessor);
  return hasModifier(property.valueDeclaration, ModifierFlags.Readonly);
}

export function isObject(type) {
  return type.isIntersection() ? type.types.every(isObject) : is(type, TypeFlags.Object);
}

/** Whether a type is an instance of a class or interface, or an array or tuple, and not written out in place. */
export function isNamed(type) {
  return (
    is(type, TypeFlags.Object) && (type.objectFlags & (ObjectFlags.Reference | ObjectFlags.Interface)) !== 0
  );
}

/** Whether a symbol comes from the standard library or from another package. */
export function isForeign(symbol) {
  return (
    symbol?.declarations?.some((node) => node.getSourceFile().fileName.includes('/node_modules/')) ?? false
  );
}

/** The members of a union. Any other type is its own only choice. */
export function choicesOf(type) {
  if (type.isUnion()) return type.types;
  return is(type, TypeFlags.Never) ? [] : [type];
}

/** Where a type parameter stands in its list, by which two are matched. */
export function positionOf({ symbol }) {
  const [node] = symbol.declarations;
  return node.parent.typeParameters?.indexOf(node) ?? -1;
}

/** The types from which a type is computed once its type parameters are known, such as `T` and `K` of `T[K]`. */
export function operandsOf(checker, type) {
  const [node] = type.symbol?.declarations ?? [];
  if (node && ts.isMappedTypeNode(node) && !isForeign(type.symbol) && type.getProperties().length === 0) {
    const parts = [node.nameType, node.type].filter(Boolean).map(checker.getTypeFromTypeNode);
    return [...parts, ...(type.aliasTypeArguments ?? [])];
  }
  if (type.isIntersection()) return isObject(type) ? undefined : type.types;
  if (type.isIndexType()) return [type.type];
  if (is(type, TypeFlags.IndexedAccess)) return [type.objectType, type.indexType];
  if (is(type, TypeFlags.Substitution)) return [type.baseType];
  if (!is(type, TypeFlags.Conditional)) return undefined;
  if (isForeign(type.aliasSymbol) && type.aliasTypeArguments) return type.aliasTypeArguments;
  const { trueType, falseType } = type.root.node;
  return [type.checkType, type.extendsType, ...[trueType, falseType].map(checker.getTypeFromTypeNode)];
}

/** The fewest and the most arguments that a signature takes. */
export function arityOf(checker, { parameters }) {
  const nodes = parameters.map(({ valueDeclaration }) => valueDeclaration);
  return {
    least: nodes.filter((node) => !node.dotDotDotToken && !checker.isOptionalParameter(node)).length,
    most: nodes.at(-1)?.dotDotDotToken ? Infinity : nodes.length,
  };
}

/** The names that a module exports as values, and not as types alone. */
export function valuesOf(checker, module) {
  return new Set(checker.getPropertiesOfType(checker.getTypeOfSymbol(module)).map(({ name }) => name));
}

/** The symbol itself, if this one only imports or re-exports it. */
export function resolved(checker, symbol) {
  return is(symbol, SymbolFlags.Alias) ? checker.getAliasedSymbol(symbol) : symbol;
}
