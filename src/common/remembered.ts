/** The same function, which works only once on each object. The object must not change afterwards. */
export function remembered<Given extends object, Result>(work: (given: Given) => Result): (given: Given) => Result {
  const done = new WeakMap<Given, Result>();
  return (given) => done.get(given) ?? done.set(given, work(given)).get(given)!;
}
