/** The arithmetic of a field's elements, which are immutable. */
export interface Scalars<T> {
  readonly zero: T;
  readonly one: T;
  fromInteger(value: bigint): T;
  add(a: T, b: T): T;
  sub(a: T, b: T): T;
  mul(a: T, b: T): T;
  div(a: T, b: T): T;
  isZero(a: T): boolean;
}
