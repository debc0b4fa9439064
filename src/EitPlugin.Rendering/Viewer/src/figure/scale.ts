import { clamp, extent, median, type Range } from "../common/numbers";
import { changeOf, labelOf } from "../data/fields";
import { type ColourMap, diverging, reversed, sequential } from "./colours";
import type { Panel } from "./panel";

/** A conductivity this many times off the background acts as metal or as an insulator, whatever its value. */
const perfect = 1e4;

/** The extremes of some conductivities, with the perfect ones just beyond the rest, which would otherwise have no colours left. */
function ordinaryExtent(arrays: Float32Array[], background: number): Range {
  const ordinary = arrays.map((values) => values.filter((value) => value > background / perfect && value < background * perfect));
  const [[least, most], [low, high]] = [extent(ordinary), extent(arrays)];
  const reach = 2 * Math.max(5, background / least, most / background);
  return low < 0 ? [low, high] : [clamp(low, background / reach, high), clamp(high, low, background * reach)];
}

/** Turns values into positions on a colour map, from 0 to 1. */
export class Scale {
  readonly map: ColourMap;
  /** The ends of the colour bar. */
  readonly range: Range;
  readonly logarithmic: boolean;
  /** The extremes of the images, and of everything shown, which includes a true target. */
  readonly images: Range;
  readonly shown: Range;
  /** The value that has the pale middle colour, if one has. */
  readonly centre: number | null;
  readonly label: string;
  private readonly isPositive: boolean;
  private readonly origin: number;
  private readonly span: number;

  constructor(panels: Panel[], field: string | null, logarithmic: boolean, range: Range | null, fade: boolean, ofFrames: boolean) {
    const images = panels.filter((panel) => !panel.isTruth);
    const valuesOf = (some: Panel[]) => some.flatMap((panel) => panel.unfadedValues(field, fade, ofFrames));
    const background = Math.exp(images.reduce((sum, panel) => sum + Math.log(panel.body.background), 0) / images.length);
    this.images = field === null ? ordinaryExtent(valuesOf(images), background) : extent(valuesOf(images));
    this.shown = extent(valuesOf(panels));
    this.label = labelOf(field);

    const change = changeOf(field);
    const signed = change !== undefined || field === "phase" || field === "phase_change" || this.images[0] < 0;
    // Phase and permittivity are read against the background's, as the conductivity is.
    const hasBackground = field === "phase" || field === "permittivity";
    const usual = () => valuesOf(images).reduce((sum, values, _, all) => sum + median(values) / all.length, 0);
    this.centre = field === null ? background : hasBackground ? usual() : signed ? 0 : null;
    this.isPositive = !signed;
    this.logarithmic = logarithmic && !signed && this.shown[0] > 0 && (range?.[0] ?? 1) > 0;
    this.map = this.centre === null ? sequential : change?.sign === -1 ? reversed : diverging;
    this.range = range ?? this.naturalRange();

    const [low, high] = this.range.map((value) => this.warp(value));
    const middle = this.centre === null ? (low + high) / 2 : this.warp(this.centre);
    this.span = 2 * Math.max(high - middle, middle - low);
    this.origin = middle - this.span / 2;
  }

  position(value: number): number {
    return (this.warp(value) - this.origin) / this.span;
  }

  value(position: number): number {
    return this.unwarp(this.origin + position * this.span);
  }

  /**
   * The positions at which iso-surfaces are drawn: a share of the way from the centre to the images' extreme on either side.
   * A side whose extreme is much the weaker is mostly ringing, and is held to a level set by the stronger.
   */
  levels(share: number): { position: number; sign: number }[] {
    const [low, high] = this.images.map((value) => this.position(value));
    if (!(high - low > 1e-4)) return [];
    if (this.centre === null) return [{ position: low + share * (high - low), sign: 1 }];
    const least = 0.8 * Math.max(0.5 - low, high - 0.5) * (this.logarithmic || !this.isPositive ? 1 : 0.3);
    return [
      { position: 0.5 - share * Math.max(0.5 - low, least), sign: -1 },
      { position: 0.5 + share * Math.max(high - 0.5, least), sign: 1 },
    ];
  }

  private naturalRange(): Range {
    const [low, high] = this.images;
    if (this.centre === null) return high > low ? [low, high] : low > 0 && low < Infinity ? [low / 2, 2 * low] : [0, 1];
    const middle = this.warp(this.centre);
    const reach = ([least, most]: Range) => Math.max(this.warp(most) - middle, middle - this.warp(least));
    // A true target of metal or plastic would leave the image no colours, so it may widen the range only so far.
    let half = Math.min(reach(this.shown), 1.5 * reach(this.images));
    const size = Math.abs(this.centre);
    if (!(half > 1e-6 * (this.logarithmic ? 1 : size))) half = this.logarithmic ? Math.LN2 : size || 1;
    return [Math.max(this.unwarp(middle - half), this.isPositive ? 0 : -Infinity), this.unwarp(middle + half)];
  }

  private warp(value: number): number {
    return this.logarithmic ? Math.log(Math.max(value, Number.MIN_VALUE)) : value;
  }

  private unwarp(value: number): number {
    return this.logarithmic ? Math.exp(value) : value;
  }
}
