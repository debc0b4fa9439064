import { clamp, type Range } from "../common/numbers";
import type { Report } from "../data/report";
import { half } from "../geometry/cut";
import { areaNormal, dot, extentAlong, minus, pointAt, type Vector } from "../geometry/vector";
import { firstLook, seenOf } from "./sight";

/** What is drawn of a solid. "both" gives the iso-surfaces and the slice a panel each, since a slice would hide what lies behind it. */
export type Show = "both" | "slice" | "iso" | "surface";

/** Everything that the reader, or the options of a picture, can choose. */
export interface View {
  /** The name of a point array, or null for the conductivity. */
  field: string | null;
  /** An iteration or frame, by its number; null for the result itself. */
  step: { series: "iterations" | "frames"; number: number } | null;
  /** A frequency of a sweep, in hertz; null for the result's own. */
  frequency: number | null;
  /** The current pattern whose lines are drawn, by its number. */
  pattern: number | null;
  /** The place whose values are plotted over time or frequency. */
  place: Vector | null;
  logarithmic: boolean;
  range: Range | null;
  mesh: boolean;
  numbers: boolean;
  /** Whether the first electrodes and the model's body are drawn too. */
  first: boolean;
  /** Whether the script's first and final curves are drawn. */
  curves: boolean;
  /** Whether what the data do not see is faded, and left out of the colour range and the iso-surfaces. */
  fade: boolean;
  /** Whether the camera takes in the whole body, however little of it is seen. */
  whole: boolean;
  show: Show;
  axis: number;
  at: number;
  /** Where iso-surfaces lie between the background, 0, and the extremes, 1. */
  level: number;
  azimuth: number;
  elevation: number;
  zoom: number;
  /** In the figure's units. */
  pan: [right: number, down: number];
}

export const homeCamera = () => ({ azimuth: -60, elevation: 28, zoom: 1, pan: [0, 0] }) satisfies Partial<View>;

export function defaultView(report: Report): View {
  const meshOnly = report.summary.command === "mesh";
  return {
    field: report.main ?? null,
    step: null,
    frequency: null,
    pattern: report.flow?.patterns[0].number ?? null,
    place: null,
    logarithmic: !report.main,
    range: null,
    mesh: meshOnly && !report.body.reducedFrom,
    numbers: true,
    first: true,
    curves: true,
    fade: true,
    whole: false,
    show: meshOnly ? "surface" : "both",
    axis: 2,
    at: tellingSlice(report, 2),
    level: 0.5,
    ...homeCamera(),
  };
}

/** The middle of the layer in which the seen part of a solid departs most from its background; of layers much alike, the innermost. */
export function tellingSlice({ body, baseline, main }: Report, axis: number): number {
  const { dimension, nodes, cells, conductivity, background } = body;
  if (dimension === 2) return 0;
  const seen = seenOf(body);
  const [low, high] = extentAlong(firstLook(body) ?? nodes, axis);
  const layers = 15;
  const departure = new Array<number>(layers).fill(0);
  for (let i = 0; i < cells.length; i += 4) {
    const [a, b, c, d] = [0, 1, 2, 3].map((k) => pointAt(nodes, cells[i + k]));
    if (seen && seen[cells[i]] < half) continue;
    const layer = Math.floor((((a[axis] + b[axis] + c[axis] + d[axis]) / 4 - low) / (high - low)) * layers);
    const contrast = Math.log(conductivity[cells[i]] / (main && baseline ? baseline[cells[i]] : background));
    if (Math.abs(contrast) > 1e-6)
      departure[clamp(layer, 0, layers - 1)] += contrast ** 2 * Math.abs(dot(areaNormal(a, b, c), minus(d, a)));
  }
  const scores = departure.map((sum, layer) => sum * Math.sin((Math.PI * (layer + 0.5)) / layers));
  const best = Math.max(...scores);
  return low + (high - low) * (best > 0 ? (scores.indexOf(best) + 0.5) / layers : 0.5);
}
