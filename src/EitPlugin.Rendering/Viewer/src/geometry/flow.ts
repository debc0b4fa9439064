// Equipotentials and current lines, on a flat body or within a slice.
import { extent, roundValues } from "../common/numbers";
import type { Body } from "../data/report";
import { type Field, sheet, slice } from "./cut";
import { chained, contour, locator, type Place, type Triangle, trianglesOf } from "./plane";
import type { Vector } from "./vector";

export interface FlowLines {
  equipotentials: Vector[][];
  /** The volts between two of them. */
  spacing: number;
  /** Each runs with the current. `arrow` is a short piece near its middle. */
  currents: { path: Vector[]; arrow: Vector[] }[];
}

const [levelCount, lineCount] = [20, 24];

/** The share of the area at either end of the potential that gets no equipotentials, which would crowd there. */
const crowded = 0.015;

export function flowLines(body: Body, potential: Float32Array, sliceAxis: number, sliceAt: number): FlowLines {
  const [axis, at] = body.dimension === 2 ? [2, 0] : [sliceAxis, sliceAt];
  const patchOf = (atNodes: Float32Array, inCells: Float32Array | null) => {
    const field: Field = { ...body, atNodes, inCells, seen: null };
    return body.dimension === 2 ? sheet(field) : slice(field, axis, at);
  };
  const triangles = trianglesOf(patchOf(potential, null), patchOf(body.conductivity, body.cellConductivity), axis);
  if (triangles.length === 0) return { equipotentials: [], spacing: 0, currents: [] };
  const inSpace = ([u, v]: Place): Vector => (axis === 0 ? [at, u, v] : axis === 1 ? [v, at, u] : [u, v, at]);

  const [low, high] = quantiles(triangles, [crowded, 1 - crowded]);
  const levels = roundValues([low, high], false, levelCount);
  const find = locator(triangles);
  const size = Math.sqrt(triangles.reduce((sum, { area }) => sum + area, 0));
  const [least, most] = extent(triangles.map(({ values }) => values));
  return {
    equipotentials: levels.flatMap((level) => contour(triangles, level).map(({ ends }) => ends.map(inSpace))),
    spacing: levels[1] - levels[0],
    currents: seeds(triangles, (least + most) / 2).map((seed) => {
      const [back, on] = [1, -1].map((sign) => trace(find, seed, sign, size).map(inSpace));
      return { path: [...back.reverse(), ...on], arrow: on.slice(0, 2) };
    }),
  };
}

function quantiles(triangles: Triangle[], shares: number[]): number[] {
  const sorted = triangles.map(({ values: [a, b, c], area }) => [(a + b + c) / 3, area]).sort(([x], [y]) => x - y);
  const whole = sorted.reduce((sum, [, area]) => sum + area, 0);
  return shares.map((share) => {
    let [below, index] = [0, 0];
    while (index < sorted.length - 1 && below < share * whole) below += sorted[index++][1];
    return sorted[index][0];
  });
}

/** Places along an equipotential between the electrodes, with equal currents between them. */
function seeds(triangles: Triangle[], level: number): Place[] {
  const segments = chained(contour(triangles, level));
  // A perfect conductor's gradient is only rounding.
  const currents = segments.map(({ ends: [a, b], triangle: { conductivity, gradient } }) =>
    conductivity > 1e20 ? 0 : conductivity * Math.hypot(...gradient) * Math.hypot(b[0] - a[0], b[1] - a[1]),
  );
  const each = currents.reduce((sum, current) => sum + current, 0) / lineCount;
  const places: Place[] = [];
  let passed = 0;
  for (const [i, { ends }] of segments.entries()) {
    const [a, b] = ends;
    while (each > 0 && (places.length + 0.5) * each < passed + currents[i]) {
      const share = ((places.length + 0.5) * each - passed) / currents[i];
      places.push([a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])]);
    }
    passed += currents[i];
  }
  return places;
}

/** Follows the gradient up (sign 1) or down (sign −1), until the line leaves the body or the potential turns. */
function trace(find: (place: Place) => Triangle | undefined, seed: Place, sign: number, size: number): Place[] {
  const path = [seed];
  let [last, stalls] = [-Infinity, 0];
  for (let triangle = find(seed); triangle && path.length < 5000; triangle = find(path[path.length - 1])) {
    const { corners, values, gradient, area } = triangle;
    const [u, v] = path[path.length - 1];
    const height = sign * (values[0] + gradient[0] * (u - corners[0][0]) + gradient[1] * (v - corners[0][1]));
    [last, stalls] = height > last ? [height, 0] : [last, stalls + 1];
    const step = (sign * Math.max(Math.sqrt(area) / 6, size / 2000)) / Math.hypot(...gradient);
    if (stalls > 3 || !Number.isFinite(step)) break;
    path.push([u + step * gradient[0], v + step * gradient[1]]);
  }
  return path;
}
