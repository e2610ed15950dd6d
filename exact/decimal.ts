// The shortest decimal of a double without the detour through text, which takes ten times as long.

/** (top·10⁸ + bottom)·10^exponent, which exceeds the double by `excess` times itself. Both parts are whole and small. */
export interface Decimal {
  top: number;
  bottom: number;
  exponent: number;
  excess: number;
}

/** Dekker's products stay in range for powers of ten up to this. */
const WIDEST = 280;
/** The scaled double is known to 2⁻⁴⁰, so anything this near a tie is left to text. */
const MARGIN = 1e-6;

const powers = new Float64Array(2 * (2 * WIDEST + 1));
const bits = new Float64Array(1);
const words = new Uint32Array(bits.buffer);

/** The place of 10ᵏ, as the sum of two doubles, in the table. */
function powerAt(k: number): number {
  const at = 2 * (k + WIDEST);
  if (powers[at] === 0) {
    const high = Number(`1e${k}`);
    const unit = Math.floor(Math.log2(high)) - 120;
    const [top, bottom] = [10n ** BigInt(Math.max(k, 0)), 10n ** BigInt(Math.max(-k, 0))];
    const whole = unit < 0 ? (top << BigInt(-unit)) / bottom : (top >> BigInt(unit)) / bottom;
    const inUnits = high * 2 ** -(unit + 120) * 2 ** 120;
    powers.set([high, Number(whole - BigInt(inUnits)) * 2 ** -120 * 2 ** (unit + 120)], at);
  }
  return at;
}

function upperHalf(x: number): number {
  const scaled = 134217729 * x;
  return scaled - (scaled - x);
}

/** Fills in the decimal that `String(size)` would write for a positive double. False where only that can tell. */
export function findDecimal(size: number, into: Decimal): boolean {
  const k = 16 - Math.floor(Math.log10(size));
  if (!(Math.abs(k) <= WIDEST)) return false;
  // size·10ᵏ = high + low has seventeen digits.
  const at = powerAt(k);
  const power = powers[at];
  const high = size * power;
  const a = upperHalf(size);
  const b = upperHalf(power);
  const low = a * b - high + a * (power - b) + (size - a) * b + (size - a) * (power - b) + size * powers[at + 1];
  bits[0] = size;
  // Below a power of two the doubles lie twice as close.
  const isLopsided = words[0] === 0 && (words[1] & 0xfffff) === 0;
  if (!(high > 1e16 && high < 1e17) || isLopsided) return false;
  words[0] = 0;
  words[1] &= 0x7ff00000;
  const reach = (bits[0] * power * Number.EPSILON) / 2;
  const top = Math.floor(high / 1e8);
  const rest = high - top * 1e8;
  for (let unit = 100; unit >= 1; unit /= 10) {
    const bottom = Math.round((rest + low) / unit) * unit;
    const gap = bottom - rest - low;
    if (Math.abs(gap) > reach + MARGIN) continue;
    if (Math.abs(gap) > Math.min(reach, unit / 2) - MARGIN) return false;
    into.top = top;
    into.bottom = bottom;
    into.exponent = -k;
    into.excess = gap / high;
    return true;
  }
  return false;
}
