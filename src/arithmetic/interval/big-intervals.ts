import { type Arithmetic, divide, TIE_BITS, wholePower } from "./arithmetic.js";
import * as at from "./big-elementary.js";
import { type BigInterval, negated, thin } from "./big-elementary.js";
import * as float from "./big-float.js";
import { type BigFloat, compare, greatest, INFINITY, least, ONE, sizeOf, ZERO } from "./big-float.js";
import type { Interval } from "./interval.js";

const HUGE: BigFloat = { m: 1n, e: float.EXPONENT_LIMIT };
const WAVE: BigInterval = { low: float.negate(ONE), high: ONE };
/** Reducing a larger angle would take too many digits of π. */
const LARGEST_ANGLE_SIZE = 4096;

/** Intervals whose ends have `bits` bits. Each operation tells `spend` its rough cost in nanoseconds. */
export class BigIntervals implements Arithmetic<BigInterval> {
  readonly zero: BigInterval = thin(ZERO);
  readonly one: BigInterval = thin(ONE);
  readonly entire: BigInterval = { low: float.negate(INFINITY), high: INFINITY };
  private readonly reciprocals = new Map<number, BigInterval>();
  private readonly productCost: number;
  private readonly seriesCost: number;

  constructor(
    readonly bits: number,
    private readonly spend: (cost: number) => void = () => {},
  ) {
    this.productCost = 700 + bits + (bits * bits) / 2000;
    this.seriesCost = (this.productCost * bits) / 11;
  }

  pi(): BigInterval {
    return at.pi(this.bits);
  }

  from(x: number): BigInterval {
    return thin(float.fromDouble(x));
  }

  reciprocal(k: number): BigInterval {
    if (!this.reciprocals.has(k)) this.reciprocals.set(k, this.invert(this.from(k)));
    return this.reciprocals.get(k)!;
  }

  fromDoubles({ lo, hi }: Interval): BigInterval {
    return { low: float.fromDouble(lo), high: float.fromDouble(hi) };
  }

  decimal(text: string): BigInterval {
    if (/^\d{1,15}$/.test(text)) return this.from(Number(text));
    const [, whole, fraction, exponent = "0"] = /^(\d*)\.?(\d*)(?:e(.*))?$/i.exec(text)!;
    const digits = BigInt(whole + fraction);
    const places = fraction.length - Number(exponent);
    if (digits === 0n) return this.zero;
    if (!Number.isSafeInteger(places)) return { low: ZERO, high: INFINITY };
    // Dividing by 10^places is dividing by 5^places, which may be exact, and moving the binary point.
    const fives = places > 0 && places <= text.length ? 5n ** BigInt(places) : 0n;
    if (fives > 0n && digits % fives === 0n) return this.multiply(thin({ m: digits / fives, e: -places }), this.one);
    return this.multiply(thin({ m: digits, e: 0 }), wholePower(this, this.from(10), -places));
  }

  toNumber(a: BigInterval): number {
    this.spend(6000);
    return this.sign(a) === 0 ? 0 : float.toNearestDouble(this.middle(a).low) + 0;
  }

  toDoubles({ low, high }: BigInterval): Interval {
    this.spend(2500);
    return { lo: float.toDouble(low, -1), hi: float.toDouble(high, 1) };
  }

  toBig(a: BigInterval): BigInterval {
    return a;
  }

  add(a: BigInterval, b: BigInterval): BigInterval {
    this.spend(700);
    return { low: float.add(a.low, b.low, this.bits, -1), high: float.add(a.high, b.high, this.bits, 1) };
  }

  subtract(a: BigInterval, b: BigInterval): BigInterval {
    return this.add(a, negated(b));
  }

  multiply(a: BigInterval, b: BigInterval): BigInterval {
    this.spend(this.productCost);
    const down = (p: BigFloat, q: BigFloat) => float.multiply(p, q, this.bits, -1);
    const up = (p: BigFloat, q: BigFloat) => float.multiply(p, q, this.bits, 1);
    if (a.low.m >= 0n) {
      return { low: down(b.low.m >= 0n ? a.low : a.high, b.low), high: up(b.high.m >= 0n ? a.high : a.low, b.high) };
    }
    if (a.high.m <= 0n) {
      return { low: down(b.high.m >= 0n ? a.low : a.high, b.high), high: up(b.low.m >= 0n ? a.high : a.low, b.low) };
    }
    if (b.low.m >= 0n || b.high.m <= 0n) return this.multiply(b, a);
    const low = least(down(a.low, b.high), down(a.high, b.low));
    return { low, high: greatest(up(a.low, b.low), up(a.high, b.high)) };
  }

  negate(a: BigInterval): BigInterval {
    return negated(a);
  }

  invert({ low, high }: BigInterval): BigInterval {
    this.spend(3 * this.productCost);
    if (low.m < 0n === high.m > 0n) return this.entire;
    return {
      low: high.m === 0n ? this.entire.low : float.invert(high, this.bits, -1),
      high: low.m === 0n ? INFINITY : float.invert(low, this.bits, 1),
    };
  }

  square(a: BigInterval): BigInterval {
    const size = this.abs(a);
    return this.multiply(size, size);
  }

  abs(a: BigInterval): BigInterval {
    if (a.low.m >= 0n) return a;
    return a.high.m <= 0n ? negated(a) : { low: ZERO, high: greatest(float.negate(a.low), a.high) };
  }

  max(a: BigInterval, b: BigInterval): BigInterval {
    return { low: greatest(a.low, b.low), high: greatest(a.high, b.high) };
  }

  floor({ low, high }: BigInterval): BigInterval {
    return { low: float.floor(low), high: float.floor(high) };
  }

  sqrt({ low, high }: BigInterval): BigInterval {
    this.spend(12 * this.productCost);
    return { low: float.squareRoot(low, this.bits, -1), high: float.squareRoot(high, this.bits, 1) };
  }

  private increasing(enclose: (x: BigFloat, bits: number) => BigInterval, a: BigInterval, cost: number): BigInterval {
    this.spend(cost * this.seriesCost);
    const atLow = enclose(a.low, this.bits);
    if (compare(a.low, a.high) === 0) return atLow;
    this.spend(cost * this.seriesCost);
    return { low: atLow.low, high: enclose(a.high, this.bits).high };
  }

  log(a: BigInterval): BigInterval {
    return this.increasing(at.log, a, 1);
  }

  exp(a: BigInterval): BigInterval {
    return this.increasing(at.exp, a, 0.6);
  }

  atan(a: BigInterval): BigInterval {
    return this.increasing(at.atan, a, 4);
  }

  sinCos(a: BigInterval): [BigInterval, BigInterval] {
    const [size, spread] = [this.size(a), this.spread(a)];
    if (spread > 4 || size > LARGEST_ANGLE_SIZE) return [WAVE, WAVE];
    this.spend(this.seriesCost * (1 + Math.max(0, size) / this.bits));
    const atLow = at.sinCos(a.low, this.bits);
    const clip = (wave: BigInterval) => this.intersect(wave, WAVE)!;
    if (spread < Math.min(0, size) - this.bits / 2) {
      // Neither function moves further than the angle does, and that saves a second series.
      const drift = this.subtract(a, a);
      return [clip(this.add(atLow[0], drift)), clip(this.add(atLow[1], drift))];
    }
    this.spend(this.seriesCost);
    const atHigh = at.sinCos(a.high, this.bits);
    const wide = new BigIntervals(this.bits + Math.max(0, size));
    const turns = divide(wide, wide.add(a, a), wide.pi());
    const [first, last] = [-toWhole(float.negate(turns.low)), toWhole(turns.high)];
    const passes = (quarter: bigint) => first + ((quarter - first) & 3n) <= last;
    const span = (k: number, trough: bigint, peak: bigint) => {
      const { low, high } = clip(this.hull(atLow[k], atHigh[k]));
      return { low: passes(trough) ? WAVE.low : low, high: passes(peak) ? ONE : high };
    };
    return [span(0, 3n, 1n), span(1, 2n, 0n)];
  }

  hull(a: BigInterval, b: BigInterval): BigInterval {
    return { low: least(a.low, b.low), high: greatest(a.high, b.high) };
  }

  intersect(a: BigInterval, b: BigInterval): BigInterval | undefined {
    const [low, high] = [greatest(a.low, b.low), least(a.high, b.high)];
    return compare(low, high) <= 0 ? { low, high } : undefined;
  }

  lower({ low }: BigInterval): BigInterval {
    return { low, high: low.e === Infinity ? float.negate(HUGE) : low };
  }

  upper({ high }: BigInterval): BigInterval {
    return { low: high.e === Infinity ? HUGE : high, high };
  }

  middle({ low, high }: BigInterval): BigInterval {
    const { m, e } = float.add(low, high, this.bits, -1);
    return thin(least(high, greatest(low, { m, e: e - 1 })));
  }

  sign({ low, high }: BigInterval): number {
    return Number(low.m > 0n) - Number(high.m < 0n);
  }

  isBelow(a: BigInterval, b: BigInterval): boolean {
    this.spend(300);
    return compare(a.high, b.low) < 0;
  }

  isZero(a: BigInterval): boolean {
    if (this.sign(a) !== 0) return false;
    const size = this.size(a);
    // What has merely underflowed is small, but is not taken for zero.
    return size === -Infinity || (size < -TIE_BITS && size > -float.EXPONENT_LIMIT / 2);
  }

  size({ low, high }: BigInterval): number {
    return Math.max(sizeOf(low), sizeOf(high));
  }

  spread({ low, high }: BigInterval): number {
    this.spend(500);
    return sizeOf(float.add(high, float.negate(low), 32, 1));
  }
}

function toWhole(x: BigFloat): bigint {
  const { m, e } = float.floor(x);
  return m << BigInt(e);
}
