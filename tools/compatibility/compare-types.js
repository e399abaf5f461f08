// Compares a released type with its present form, and finds what a user's program could no longer do.
//
// Asking whether one is assignable to the other is not enough. That lets a method's parameter narrow and an option
// vanish, takes `any` for everything, and refuses every class with private members. So the two types are taken apart
// together, and the compiler judges the parts. The flow of a part says who makes it, and so which way it must fit.
import ts from 'typescript';
import { distinct, fewest, problem, under } from './problems.js';
import {
  arityOf,
  choicesOf,
  is,
  isAbstract,
  isForeign,
  isNamed,
  isObject,
  isOptional,
  isPublic,
  isReadonly,
  operandsOf,
  positionOf,
} from './type-facts.js';

const { SignatureKind, SymbolFlags, TypeFlags } = ts;

/** The library makes the value and the user reads it, as with a result. The present type must fit the released one. */
export const TO_USER = 'to the user';
/** The user makes the value, as with an argument or a plug-in. The released type must fit the present one. */
export const FROM_USER = 'from the user';

const reverse = (flow) => (flow === TO_USER ? FROM_USER : TO_USER);
/** The type that must fit, and the type that it must fit. Given those, it returns the released and the present. */
const inOrder = (released, present, flow) => (flow === TO_USER ? [present, released] : [released, present]);
const isId = (type) => type.isStringLiteral();

export class TypeComparison {
  #checker;
  #successors;
  #handedOut;
  #verdicts = new Map();
  #flows = new Map();

  /**
   * `successors` has the present symbol for each released export. `handedOut` names the interfaces that, like
   * classes, users get from the library and never make.
   */
  constructor(checker, successors, handedOut) {
    this.#checker = checker;
    this.#successors = successors;
    this.#handedOut = handedOut;
  }

  /** The flows in which the comparisons so far have met a released declaration. */
  flowsOf(symbol) {
    return [...(this.#flows.get(symbol) ?? [])];
  }

  compare(released, present, flow) {
    if (released === present) return [];
    // Unrelated places share a type such as `string`, and each has a problem of its own.
    if (!isObject(released) && !released.aliasSymbol && !is(released, TypeFlags.Conditional))
      return this.#byKind(released, present, flow);
    const key = `${released.id} ${present.id} ${flow}`;
    if (!this.#verdicts.has(key)) {
      for (const symbol of [released.aliasSymbol, released.symbol])
        this.#flows.set(symbol, new Set([...this.flowsOf(symbol), flow]));
      // A type that contains itself is taken to fit, unless one of its other parts does not.
      this.#verdicts.set(key, []);
      this.#verdicts.set(key, distinct(this.#byKind(released, present, flow)));
    }
    return this.#verdicts.get(key);
  }

  /** Users choose type arguments, so a constraint may only widen. */
  compareTypeParameters(released, present) {
    const defaultOf = (type) => this.#checker.getDefaultFromTypeParameter(type);
    if (present.length < released.length) return problem('has lost a type parameter');
    return present.flatMap((now, index) => {
      const was = released[index];
      if (!defaultOf(now) && (!was || defaultOf(was))) return problem('needs another type argument');
      if (!was) return [];
      const problems = this.compare(this.#constraintOf(was), this.#constraintOf(now), FROM_USER);
      const defaults = [was, now].map(defaultOf);
      // A default stands for the argument wherever the type is used, so it must fit in both flows.
      const flows = defaults[0] ? [TO_USER, FROM_USER] : [];
      return under(`<${was.symbol.name}>`, [
        ...problems,
        ...flows.flatMap((flow) => this.compare(...defaults, flow)),
      ]);
    });
  }

  #constraintOf(parameter) {
    return this.#checker.getBaseConstraintOfType(parameter) ?? this.#checker.getUnknownType();
  }

  #changed(released, present, flow) {
    const [was, now] = [released, present].map((type) => this.#checker.typeToString(type));
    return problem(
      flow === TO_USER ? `gave ${was}, and now gives ${now}` : `took ${was}, and now takes ${now}`,
    );
  }

  #judge(released, present, flow) {
    const fits = this.#checker.isTypeAssignableTo(...inOrder(released, present, flow));
    return fits ? [] : this.#changed(released, present, flow);
  }

  #pairwise(released, present, flow) {
    return released
      .slice(0, present.length)
      .flatMap((type, index) => this.compare(type, present[index], flow));
  }

  #byKind(released, present, flow) {
    const checker = this.#checker;
    const [source, target] = inOrder(released, present, flow);
    // `any` and `unknown` accept everything, but as a result they promise nothing.
    const isOpen = (type) => is(type, TypeFlags.Any | TypeFlags.Unknown);
    if (isOpen(source) || isOpen(target)) {
      const isNowUnusable = flow === TO_USER && is(present, TypeFlags.Unknown);
      return isOpen(target) && !isNowUnusable ? [] : this.#changed(released, present, flow);
    }
    if (released.isUnion() || present.isUnion()) return this.#unions(released, present, flow);
    if (present.isTypeParameter()) {
      if (released.isTypeParameter())
        return positionOf(released) === positionOf(present) ? [] : this.#changed(released, present, flow);
      const usual = flow === TO_USER ? checker.getDefaultFromTypeParameter(present) : undefined;
      return this.compare(released, usual ?? this.#constraintOf(present), flow);
    }
    const [was, now] = [released, present].map((type) => operandsOf(checker, type));
    if (was && now && released.flags === present.flags && was.length === now.length)
      return this.#pairwise(was, now, flow);
    if (isObject(released) && isObject(present)) return this.#objects(released, present, flow);
    // The type of a constant description is its text, which may be reworded.
    if (
      flow === TO_USER &&
      isId(released) &&
      released.value.includes(' ') &&
      is(present, TypeFlags.StringLike)
    )
      return [];
    return this.#judge(released, present, flow);
  }

  /** Whether the other union has nothing with this choice's id, which is the choice itself or a member of it. */
  #hasOwnId(choice, others) {
    if (isId(choice))
      return (
        others.some(isId) && !others.includes(choice) && !others.some(({ flags }) => flags & TypeFlags.String)
      );
    const variants = others.filter(isObject);
    const idsAt = (type, name) => {
      const property = type.getProperty(name);
      return property ? choicesOf(this.#checker.getTypeOfSymbol(property)).filter(isId) : [];
    };
    if (!isObject(choice) || variants.length === 0) return false;
    return choice.getProperties().some(({ name }) => {
      const [own, taken] = [idsAt(choice, name), variants.map((variant) => idsAt(variant, name))];
      return own.length > 0 && taken.every((ids) => ids.length > 0 && !ids.some((id) => own.includes(id)));
    });
  }

  /** A union of ids, or of objects told apart by an id, may gain choices in either flow, and lose none. */
  #unions(released, present, flow, mayGrow = released.isUnion()) {
    const [was, now] = [released, present].map(choicesOf);
    const lost = was.filter((choice) => this.#hasOwnId(choice, now));
    if (lost.length > 0)
      return problem(`has lost ${lost.map((type) => this.#checker.typeToString(type)).join(', ')}`);
    const kept = now.filter((choice) => !(mayGrow && this.#hasOwnId(choice, was)));
    const [sources, targets] = inOrder(was, kept, flow);
    return sources.flatMap((source) => {
      if (targets.includes(source)) return [];
      const alike = targets.filter(
        (target) => isObject(target) === isObject(source) && !this.#hasOwnId(source, [target]),
      );
      const attempts = alike.map((target) => this.compare(...inOrder(source, target, flow), flow));
      const problems = fewest(attempts);
      if (problems?.length === 0 || (problems && isObject(source))) return problems;
      const whole = inOrder(released, present, flow)[1];
      return this.#checker.isTypeAssignableTo(source, whole) ? [] : this.#changed(released, present, flow);
    });
  }

  #objects(released, present, flow) {
    const { symbol } = released;
    const isLibrary = (type) => isNamed(type) && (!type.symbol || isForeign(type.symbol));
    const isCallable = released.getCallSignatures().length > 0;
    if ((isLibrary(released) || isLibrary(present)) && !isCallable)
      return this.#containers(released, present, flow);
    const isHandedOut =
      isNamed(released) && (is(symbol, SymbolFlags.Class) || this.#handedOut.includes(symbol.name));
    if (isHandedOut && flow === FROM_USER) return this.#handedBack(released, present);
    return [
      ...this.#members(released, present, flow),
      ...this.#indexes(released, present, flow),
      ...this.#overloads(released, present, flow, SignatureKind.Call),
      ...this.#overloads(released, present, flow, SignatureKind.Construct),
    ];
  }

  #argumentsOf(type) {
    return type.target?.typeParameters
      ? this.#checker.getTypeArguments(type).slice(0, type.target.typeParameters.length)
      : [];
  }

  /** Arrays, promises and other types that are not icnlab's own are compared by what they hold. */
  #containers(released, present, flow) {
    const checker = this.#checker;
    const [was, now] = [released, present].map((type) => this.#argumentsOf(type));
    if (was.length === 0 || now.length === 0) return this.#judge(released, present, flow);
    if (released.target === present.target) return under('[]', this.#pairwise(was, now, flow));

    const [source, target] = inOrder(released, present, flow);
    const isListOfIds = flow === TO_USER && checker.isTupleType(released) && was.every(isId);
    const names = new Set(source.getProperties().map(({ name }) => name));
    const offersAll =
      !checker.isTupleType(target) && target.getProperties().every(({ name }) => names.has(name));
    const [item, itemNow] = [released, present].map(
      (type) => type.getNumberIndexType() ?? this.#argumentsOf(type)[0],
    );
    const canCompare =
      isListOfIds || (offersAll && (was.length === now.length || source.getNumberIndexType()));
    if (!canCompare) return this.#judge(released, present, flow);
    return under(
      '[]',
      isListOfIds ? this.#unions(item, itemNow, flow, true) : this.compare(item, itemNow, flow),
    );
  }

  /** An object that users got from the library has whatever members its type has gained. */
  #handedBack(released, present) {
    const successor = this.#successors.get(released.symbol);
    if (!successor) return this.compare(released, present, TO_USER);
    if (successor === present.symbol) {
      const [own, ownNow] = [released.symbol, successor].map(this.#checker.getDeclaredTypeOfSymbol);
      const typeArguments = this.#pairwise(
        this.#argumentsOf(released),
        this.#argumentsOf(present),
        FROM_USER,
      );
      return [...this.compare(own, ownNow, TO_USER), ...typeArguments];
    }
    return this.#judge(this.#checker.getDeclaredTypeOfSymbol(successor), present, FROM_USER);
  }

  #members(released, present, flow) {
    const [was, now] = [released, present].map(
      (type) => new Map(type.getProperties().map((one) => [one.name, one])),
    );
    // A function may ask for only a part of an exported type. The type itself, and any option, must stay.
    const successor = this.#successors.get(released.symbol);
    const isPart = flow === FROM_USER && successor !== undefined && successor !== present.symbol;
    const changes = [...was]
      .filter(([name, old]) => !isPart || now.has(name) || isOptional(old))
      .flatMap(([name, old]) => under(`.${name}`, this.#member(old, now.get(name), flow)));
    if (flow === TO_USER) return changes;
    const required = [...now].filter(([name, property]) => !was.has(name) && !isOptional(property));
    return [...changes, ...required.flatMap(([name]) => under(`.${name}`, problem('is new and required')))];
  }

  #member(released, present, flow) {
    if (!present || (isPublic(released.valueDeclaration) && !isPublic(present.valueDeclaration)))
      return problem('is lost');
    const [source, target] = inOrder(released, present, flow);
    if (isOptional(source) && !isOptional(target))
      return problem(flow === TO_USER ? 'may now be missing' : 'is now required');
    if (flow === TO_USER && isReadonly(present) && !isReadonly(released)) return problem('is now read-only');
    return this.compare(
      this.#checker.getTypeOfSymbol(released),
      this.#checker.getTypeOfSymbol(present),
      flow,
    );
  }

  #indexes(released, present, flow) {
    return this.#checker.getIndexInfosOfType(released).flatMap(({ keyType, type }) => {
      const now = this.#checker.getIndexInfosOfType(present).find((info) => info.keyType === keyType);
      const step = `[${this.#checker.typeToString(keyType)}]`;
      return under(step, now ? this.compare(type, now.type, flow) : problem('is lost'));
    });
  }

  #overloads(released, present, flow, kind) {
    const usable = (type) => (isAbstract(type.symbol) ? [] : this.#checker.getSignaturesOfType(type, kind));
    const [was, now] = [released, present].map((type) =>
      usable(type).filter(({ declaration }) => isPublic(declaration)),
    );
    return was.flatMap((signature) =>
      fewest(
        now.map((candidate) => this.#signatures(signature, candidate, flow)),
        problem(kind === SignatureKind.Call ? 'can no longer be called' : 'can no longer be constructed'),
      ),
    );
  }

  #signatures(released, present, flow) {
    const checker = this.#checker;
    const [was, now] = [released, present].map((signature) => arityOf(checker, signature));
    if (now.most < was.most) return problem('has lost a parameter');
    if (flow === TO_USER && now.least > was.least) return problem('has a new required parameter');
    if (
      flow === TO_USER &&
      checker.getTypePredicateOfSignature(released) &&
      !checker.getTypePredicateOfSignature(present)
    )
      return problem('is no longer a type guard');

    const parameters = released.parameters.flatMap(({ name }, index) => {
      const types = [released, present].map((signature) => signature.getTypeParameterAtPosition(index));
      return under(`(${name.replace(/^__\d+$/, '{…}')})`, this.compare(...types, reverse(flow)));
    });
    const results = [released.getReturnType(), present.getReturnType()];
    const isIgnored = is(inOrder(...results, flow)[1], TypeFlags.Void);
    return [
      ...(released.typeParameters
        ? this.compareTypeParameters(released.typeParameters, present.typeParameters ?? [])
        : []),
      ...parameters,
      ...(isIgnored ? [] : under('()', this.compare(...results, flow))),
    ];
  }
}
