// Numbers as people read them, and round ones for axes.
import { ticks } from "d3-array";

export type Range = [low: number, high: number];

const superscript = (power: number) => [...String(power)].map((digit) => (digit === "-" ? "⁻" : "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)])).join("");

export function format(value: number | null | undefined, digits = 3): string {
  if (value == null || !Number.isFinite(value)) return "–";
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  if (size === 0 || (size >= 1e-3 && size < 1e5)) return String(rounded).replace("-", "−");
  const [mantissa, power] = rounded.toExponential().split("e");
  return `${mantissa === "1" ? "" : `${mantissa.replace("-", "−")}×`}10${superscript(Number(power))}`;
}

/** A coordinate, to the decimals that matter in a body of the given size. */
export function formatLength(value: number, size: number): string {
  const text = value.toFixed(Math.min(12, Math.max(0, 3 - Math.floor(Math.log10(size)))));
  return text.replace("-", Number(text) === 0 ? "" : "−");
}

export const plural = (count: number, one: string, many = `${one}s`) => `${count.toLocaleString("en-GB")} ${count === 1 ? one : many}`;

export const clamp = (value: number, low: number, high: number) => Math.min(high, Math.max(low, value));

export const median = (values: Float32Array) => values.slice().sort()[values.length >> 1];

/** The least and greatest finite values; reversed infinities if there are none. */
export function extent(arrays: Iterable<number>[]): Range {
  let [low, high] = [Infinity, -Infinity];
  for (const values of arrays)
    for (const value of values)
      if (Number.isFinite(value)) {
        low = Math.min(low, value);
        high = Math.max(high, value);
      }
  return [low, high];
}

/** About `count` round values within a range. */
export function roundValues([low, high]: Range, logarithmic: boolean, count: number): number[] {
  if (!logarithmic || high < 5 * low) return ticks(low, high, count);
  const [first, last] = [Math.floor(Math.log10(low)), Math.ceil(Math.log10(high))];
  const powers = Array.from({ length: last - first + 1 }, (_, i) => first + i);
  const within = (mantissas: number[]) =>
    powers.flatMap((power) => mantissas.map((m) => Number(`${m}e${power}`))).filter((value) => value >= low && value <= high);
  const candidates = [[1, 1.5, 2, 3, 5, 7], [1, 2, 5], [1, 3], [1]].map(within);
  const chosen = candidates.find((values) => values.length <= count + 2) ?? candidates[3];
  return chosen.filter((_, i) => i % Math.ceil(chosen.length / (count + 2)) === 0);
}

export const shareOf = (part: number, whole: number) => `${part.toLocaleString("en-GB")} of ${whole.toLocaleString("en-GB")}`;
