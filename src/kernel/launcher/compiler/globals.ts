// Declarations of what Node has and tslab's TypeScript 5.0 does not know.

const TYPED_ARRAYS = ["Int8", "Uint8", "Uint8Clamped", "Int16", "Uint16", "Int32", "Uint32", "Float32", "Float64"];

const copyingMethods = (item: string, list: string): string => `
  /** A sorted copy. Numbers in a plain array need a comparison, such as (a, b) => a - b. */
  toSorted(compare?: (a: ${item}, b: ${item}) => number): ${list};
  /** A copy in the opposite order. */
  toReversed(): ${list};
  /** A copy with another value at one index. */
  with(index: number, value: ${item}): ${list};`;

const ARRAY_METHODS = `${copyingMethods("T", "T[]")}
  /** A copy in which some items are removed, and others put in their place. */
  toSpliced(start: number, deleteCount?: number, ...items: T[]): T[];`;

const SET_METHODS = [
  ...["union", "intersection", "difference", "symmetricDifference"].map((name) => `${name}(other: Set<T>): Set<T>;`),
  ...["isSubsetOf", "isSupersetOf", "isDisjointFrom"].map((name) => `${name}(other: Set<T>): boolean;`),
].join("");

const GROUP_BY = "(items: Iterable<T>, keyOf: (item: T, index: number) => K)";

/** These came after Node 20, so they are declared only where they would run. */
const NEWER: [owner: object, member: string, declaration: string][] = [
  [Object, "groupBy", `ObjectConstructor { groupBy<T, K extends PropertyKey>${GROUP_BY}: Partial<Record<K, T[]>> }`],
  [Map, "groupBy", `MapConstructor { groupBy<T, K>${GROUP_BY}: Map<K, T[]> }`],
  [Set.prototype, "union", `Set<T> { ${SET_METHODS} }`],
  [
    Array,
    "fromAsync",
    `ArrayConstructor { fromAsync<T, U = Awaited<T>>(
      items: AsyncIterable<T> | Iterable<T> | ArrayLike<T>, map?: (item: Awaited<T>, index: number) => U
    ): Promise<Awaited<U>[]> }`,
  ],
  [
    Promise,
    "withResolvers",
    `PromiseConstructor { withResolvers<T>(): {
      promise: Promise<T>; resolve(value: T | PromiseLike<T>): void; reject(reason?: unknown): void
    } }`,
  ],
];

const INTERFACES = [
  `Array<T> { ${ARRAY_METHODS} }`,
  `ReadonlyArray<T> { ${ARRAY_METHODS} }`,
  ...TYPED_ARRAYS.map((kind) => `${kind}Array { ${copyingMethods("number", `${kind}Array`)} }`),
  ...["BigInt64", "BigUint64"].map((kind) => `${kind}Array { ${copyingMethods("bigint", `${kind}Array`)} }`),
  "String { isWellFormed(): boolean; toWellFormed(): string }",
  ...NEWER.filter(([owner, member]) => member in owner).map(([, , declaration]) => declaration),
];

export const NEWER_METHODS = `declare global { ${INTERFACES.map((body) => `interface ${body}`).join("\n")} }`;

/** Of Node's globals, most notebooks use only this. */
export const CONSOLE = "declare global { interface Console { log(...data: any[]): void } var console: Console; }";
