// Finds what a release's recorded types have that today's lack. Assignability would not do: it misses a lost option,
// and forbids a union of names or kinds to grow.
import { compile, entriesOf, isForeign, isObject, isOptional, isOptionalParameter, partsOf } from './type-parts.js';

const fewest = (candidates) => candidates.reduce((best, one) => (one.length < best.length ? one : best));

/** A comparison of an old type with today's, for a value that the caller gives (`isGiven`) or gets. */
function comparer(checker) {
  const typeOf = (symbol) => checker.getTypeOfSymbol(symbol);
  const fits = (from, to) => checker.isTypeAssignableTo(from, to);
  const shown = (type) => checker.typeToString(type);
  const under = (step, losses) => losses.map((loss) => step + loss);
  const seen = new Map();

  function signatures(old, now, isGiven) {
    const parameters = now.parameters.flatMap((parameter, i) => {
      if (i >= old.parameters.length)
        return isGiven || isOptionalParameter(parameter) ? [] : [' needs a further argument'];
      return under(`(${parameter.name})`, compare(typeOf(old.parameters[i]), typeOf(parameter), !isGiven));
    });
    const dropped = old.parameters.slice(now.parameters.length).map(({ name }) => `(${name}) is gone`);
    return [...parameters, ...dropped, ...under('()', compare(old.getReturnType(), now.getReturnType(), isGiven))];
  }

  function members(old, now, isGiven) {
    const index = checker.getIndexInfosOfType(now)[0]?.type;
    const kept = checker.getPropertiesOfType(old).flatMap((member) => {
      const current = checker.getPropertyOfType(now, member.name);
      if (!current && !index) return [`.${member.name} is gone`];
      return under(`.${member.name}`, compare(typeOf(member), current ? typeOf(current) : index, isGiven));
    });
    const indexes = checker
      .getIndexInfosOfType(old)
      .flatMap(({ type }) => (index ? under('[key]', compare(type, index, isGiven)) : ['[key] is gone']));
    const demanded = checker
      .getPropertiesOfType(now)
      .filter((member) => isGiven && !isOptional(member) && !checker.getPropertyOfType(old, member.name));
    return [...kept, ...indexes, ...demanded.map(({ name }) => `.${name} is now required`)];
  }

  function objects(old, now, isGiven) {
    const isList = (type) => checker.isArrayType(type) || checker.isTupleType(type);
    if (isList(old) && isList(now))
      return under('[]', compare(old.getNumberIndexType(), now.getNumberIndexType(), isGiven));
    if (old.symbol?.name === 'Promise' && now.symbol?.name === 'Promise')
      return compare(checker.getAwaitedType(old), checker.getAwaitedType(now), isGiven);
    if (isForeign(old) || isList(old))
      return (isGiven ? fits(old, now) : fits(now, old)) ? [] : [` is no longer ${shown(old)}`];
    const [calls, current] = [old.getCallSignatures(), now.getCallSignatures()];
    if (calls.length > 0 && current.length === 0) return [' is no longer a function'];
    if (calls.length > 0) return calls.flatMap((call) => fewest(current.map((one) => signatures(call, one, isGiven))));

    // A pair is compared once. What pencon returns, such as a fit, may therefore gain members and still be an argument.
    if (!seen.has(old)) seen.set(old, new Map());
    if (!seen.get(old).has(now))
      seen
        .get(old)
        .set(now, [])
        .set(now, members(old, now, isGiven));
    return seen.get(old).get(now);
  }

  function compare(old, now, isGiven) {
    if (isGiven && !isObject(now) && !now.isUnion() && fits(old, now)) return [];
    const [oldObjects, objectsNow] = [old, now].map((type) => partsOf(type).filter(isObject));
    const [oldPlain, plainNow] = [old, now].map((type) => partsOf(type).filter((part) => !isObject(part)));
    const gone = oldPlain.filter((part) => (isGiven || part.isLiteral()) && !fits(part, now));
    const isFurtherName = (part) => part.isLiteral() && oldPlain.some((one) => one.flags === part.flags);
    const strange = isGiven ? [] : plainNow.filter((part) => !fits(part, old) && !isFurtherName(part));
    // Where there was one kind of object, every kind that may now be returned has to serve for it.
    const choose = !isGiven && oldObjects.length === 1 ? (all) => all.flat() : fewest;
    return [
      ...gone.map((part) => ` can no longer be ${shown(part)}`),
      ...strange.map((part) => ` may now be ${shown(part)}`),
      ...(!isGiven && oldObjects.length === 0 && objectsNow.length > 0 && !fits(now, old)
        ? [' may now be an object']
        : []),
      ...oldObjects.flatMap((one) =>
        objectsNow.length > 0
          ? choose(objectsNow.map((other) => objects(one, other, isGiven)))
          : [' is no longer an object'],
      ),
    ];
  }
  return compare;
}

/** For each recorded file of types, a sentence on each thing that the build at `root` has lost. */
export function lostTypes(records, root) {
  const entries = entriesOf(root);
  const { checker, exportsOf } = compile([...records, ...Object.values(entries)]);
  return records.map((record) => {
    const compare = comparer(checker);
    const pairs = [...exportsOf(record)].flatMap(([space, { symbol }]) => {
      const current = exportsOf(entries[space]);
      return [...exportsOf(symbol)].map(([name, old]) => ({ name, old, now: current.get(name) }));
    });
    // Results come first, so that they are compared as results and not as the arguments of other functions.
    const rank = ({ name, old }) => (!old.isType ? 2 : Number(/(Options|Input|^Plan)$/.test(name)));
    return pairs
      .sort((a, b) => rank(a) - rank(b))
      .flatMap((pair) => {
        const { name, old, now } = pair;
        if (!now || (old.isValue && !now.isValue)) return [`${name} is not exported`];
        return [...new Set(compare(old.type, now.type, rank(pair) === 1))].map((loss) => name + loss);
      });
  });
}
