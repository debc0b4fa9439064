import { extent, format, type Range, roundValues } from "../common/numbers";
import { element, onWidth, svg } from "./dom";

export interface Series {
  name: string;
  mark: "line" | "dots" | "line and dots" | "bars";
  colour: string;
  /** Values that cannot be drawn are left out. */
  y: ArrayLike<number | null>;
  /** By default 1, 2, 3 and so on. */
  x?: ArrayLike<number>;
}

export interface Chart {
  title: string;
  xLabel: string;
  yLabel: string;
  series: Series[];
  logarithmic?: boolean;
  /** Whether x is a quantity on a logarithmic axis. */
  logarithmicX?: boolean;
  /** Whether x is a quantity like y, so that the diagonal means agreement. Otherwise x counts something. */
  diagonal?: boolean;
  /** A value of y to compare with. */
  reference?: { name: string; y: number };
  /** Whether y takes in 0, so that a value that hardly varies looks level. Bars always do. */
  fromZero?: boolean;
  wide?: boolean;
  height?: number;
  /** The part of x that is shown, and whether its ticks may lie between whole numbers. */
  within?: Range;
  fractional?: boolean;
  /** Spans of x to shade. */
  bands?: Range[];
}

export const [blue, amber, grey] = ["#2462a8", "#d98a00", "#9aa3b0"];

const margin = { top: 10, right: 14, bottom: 42, left: 62 };

/** Where the plot of a chart without a reference begins and ends. */
export const plotEdges = (width: number): Range => [margin.left, width - margin.right];

/** A chart in SVG, drawn again when its width changes so that its text keeps its size. */
export function chart(spec: Chart): HTMLElement {
  const plot = element("div", { className: "plot" });
  onWidth(plot, (width) => plot.replaceChildren(drawChart(spec, width)));
  return element("figure", { className: spec.wide ? "wide" : "" }, captionOf(spec), plot);
}

export function captionOf(spec: Chart): HTMLElement {
  const keys = spec.series.map(({ name, colour }) => {
    const swatch = element("i");
    swatch.style.background = colour;
    return element("span", {}, swatch, name);
  });
  return element("figcaption", {}, element("h3", {}, spec.title), ...(keys.length > 1 ? keys : []));
}

export function drawChart(spec: Chart, width: number): SVGElement {
  const { series, logarithmic = false, logarithmicX = false, reference, height = 230, within } = spec;
  const isWithin = (x: number) => !within || (x >= within[0] && x <= within[1]);
  const data = series.map(({ x, y }) =>
    Array.from(y, (value, i) => [x?.[i] ?? i + 1, value ?? Number.NaN]).filter(
      ([u, v]) => Number.isFinite(u + v) && isWithin(u) && (!logarithmic || v > 0),
    ),
  );
  const bars = series.filter(({ mark }) => mark === "bars");
  const xs = extent(data.map((points) => points.map(([x]) => x)));
  const ys = extent([
    ...data.map((points) => points.map(([, y]) => y)),
    reference ? [reference.y] : [],
    bars.length || spec.fromZero ? [0] : [],
  ]);
  const xRange: Range =
    within ?? (spec.diagonal || logarithmicX ? padded(xs, logarithmicX) : xs[0] <= xs[1] ? [xs[0] - 0.6, xs[1] + 0.6] : [0, 1]);
  const yRange: Range = bars.length ? [0, padded(ys, false)[1]] : padded(ys, logarithmic);
  const [left, right, top, bottom] = [margin.left, width - margin.right - (reference ? 22 : 0), margin.top, height - margin.bottom];
  const [toX, toY] = [mapping(xRange, left, right, logarithmicX), mapping(yRange, bottom, top, logarithmic)];

  const text = (label: string, x: number, y: number, anchor: string, more = {}) =>
    svg("text", { x, y, "text-anchor": anchor, ...more }, label);
  const line = (kind: string, x1: number, y1: number, x2: number, y2: number) => svg("line", { class: kind, x1, y1, x2, y2 });
  const xTicks = roundValues(xRange, logarithmicX, Math.floor((right - left) / 60)).filter(
    (x) => spec.diagonal || spec.fractional || Number.isInteger(x),
  );
  const [from, to] = [Math.max(xRange[0], yRange[0]), Math.min(xRange[1], yRange[1])];

  const marks = series.flatMap((one, i) => {
    const points = one.mark === "dots" ? data[i] : extremes(data[i], toX);
    const spots = points.map(([x, y]) => `${toX(x).toFixed(1)} ${toY(y).toFixed(1)}`);
    const path = (d: string, thickness: number, cap: string) =>
      svg("path", { d, stroke: one.colour, "stroke-width": thickness, "stroke-linecap": cap, "stroke-linejoin": "round", fill: "none" });
    if (one.mark === "bars") {
      const breadth = (0.76 * (toX(1) - toX(0))) / bars.length;
      const shift = (bars.indexOf(one) - (bars.length - 1) / 2) * breadth;
      return path(data[i].map(([x, y]) => `M${toX(x) + shift} ${toY(0)}V${toY(y)}`).join(""), breadth, "butt");
    }
    const crowded = spots.length > 100;
    return [
      one.mark !== "dots" && spots.length > 1 && path(`M${spots.join("L")}`, crowded ? 1 : 1.8, "round"),
      one.mark !== "line" && path(spots.map((spot) => `M${spot}h0`).join(""), spots.length > 1500 ? 2 : crowded ? 3.5 : 6.5, "round"),
    ];
  });

  // Bands that would merge into one say nothing.
  const bands = (spec.bands ?? []).filter((band) => band.every(isWithin));
  const shades = (bands.length > width / 6 ? [] : bands).map(([start, end]) =>
    svg("rect", { class: "band", x: toX(start), y: top, width: toX(end) - toX(start), height: bottom - top }),
  );

  return svg(
    "svg",
    { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": `${spec.title}: ${spec.yLabel} against ${spec.xLabel}` },
    ...shades,
    ...roundValues(yRange, logarithmic, 4).flatMap((y) => [
      line("grid", left, toY(y), right, toY(y)),
      text(format(y, 6), left - 6, toY(y) + 4, "end"),
    ]),
    ...xTicks.flatMap((x) => [line("axis", toX(x), bottom, toX(x), bottom + 4), text(format(x, 6), toX(x), bottom + 17, "middle")]),
    line("axis", left, bottom, right, bottom),
    spec.diagonal && from < to && line("reference", toX(from), toY(from), toX(to), toY(to)),
    ...marks,
    reference && line("reference", left, toY(reference.y), right, toY(reference.y)),
    reference && text(reference.name, right + 4, toY(reference.y) + 4, "start"),
    text(spec.xLabel, (left + right) / 2, height - 5, "middle", { class: "label" }),
    text(spec.yLabel, -(top + bottom) / 2, 12, "middle", { class: "label", transform: "rotate(-90)" }),
  );
}

/** Of the points of a line in each column of pixels, only the lowest and the highest show. */
function extremes(points: number[][], toX: (x: number) => number): number[][] {
  const columns = new Map<number, [low: number[], high: number[]]>();
  for (const point of points) {
    const column = Math.floor(toX(point[0]));
    const [low, high] = columns.get(column) ?? [point, point];
    columns.set(column, [point[1] < low[1] ? point : low, point[1] > high[1] ? point : high]);
  }
  return [...columns.values()].flatMap((pair) => [...new Set(pair)].sort(([x], [u]) => x - u));
}

function mapping([low, high]: Range, from: number, to: number, logarithmic: boolean): (value: number) => number {
  const warp = logarithmic ? Math.log : (value: number) => value;
  return (value) => from + ((to - from) * (warp(value) - warp(low))) / (warp(high) - warp(low));
}

/** A range with a little room at both ends, and some breadth even if all values are the same. */
function padded([low, high]: Range, logarithmic: boolean): Range {
  if (low > high) return [1, 10];
  const factor = Math.max((high / low) ** 0.08, 1.2);
  const room = 0.08 * (high - low || Math.abs(high) || 1);
  return logarithmic ? [low / factor, high * factor] : [low - room, high + room];
}
