// eslint-plugin-react calls built-in functions through polyfills, which together load some 200 files.

type Callable = (...args: never[]) => unknown

const { Iterator: iterator } = globalThis as { Iterator?: { from: Callable, prototype: Record<string, Callable> } }

/** A polyfill of a method takes `this` as its first argument. */
function asFunction(method: Callable | undefined): Callable | undefined {
  return method && ((target: unknown, ...args: unknown[]): unknown => Reflect.apply(method, target, args))
}

const BUILT_INS = new Map<string, Callable | undefined>([
  ['array-includes', asFunction(Array.prototype.includes)],
  ['array.prototype.findlast', asFunction(Array.prototype.findLast)],
  ['array.prototype.flat', asFunction(Array.prototype.flat)],
  ['array.prototype.flatmap', asFunction(Array.prototype.flatMap)],
  ['array.prototype.tosorted', asFunction(Array.prototype.toSorted)],
  ['object.assign', Object.assign],
  ['object.entries', Object.entries],
  ['object.fromentries', Object.fromEntries],
  ['object.fromentries/polyfill', () => Object.fromEntries],
  ['object.values', Object.values],
  ['string.prototype.matchall', asFunction(String.prototype.matchAll)],
  ['string.prototype.repeat', asFunction(String.prototype.repeat)],
  ['es-iterator-helpers/Iterator.from', iterator?.from],
  ...['filter', 'find', 'flatMap', 'forEach', 'map', 'some'].map(name => (
    [`es-iterator-helpers/Iterator.prototype.${name}`, asFunction(iterator?.prototype[name])] as const
  )),
])

/** Undefined for a package that is no polyfill, or whose function this Node lacks. */
export const builtInFor = (polyfill: string): Callable | undefined => BUILT_INS.get(polyfill)
