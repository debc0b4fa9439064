// A potential on a flat body or a slice, in the two coordinates of its plane.
import { extent } from "../common/numbers";
import type { Patch } from "./patch";

export type Place = [u: number, v: number];

export interface Triangle {
  corners: Place[];
  values: number[];
  gradient: Place;
  area: number;
  conductivity: number;
}

const turn = ([u, v]: Place, [p, q]: Place, [x, y]: Place) => (p - u) * (y - v) - (q - v) * (x - u);

/** The triangles of two patches that differ only in their values, seen along an axis. */
export function trianglesOf(potential: Patch, conductivity: Patch, axis: number): Triangle[] {
  const triangles: Triangle[] = [];
  for (let i = 0; i < potential.triangles.length; i += 3) {
    const indices = potential.triangles.slice(i, i + 3);
    const corners = indices.map((k): Place => [potential.points[3 * k + ((axis + 1) % 3)], potential.points[3 * k + ((axis + 2) % 3)]]);
    const values = indices.map((k) => potential.values[k]);
    const [a, b, c] = corners;
    const [twice, toB, toC] = [turn(a, b, c), values[1] - values[0], values[2] - values[0]];
    const gradient: Place = [(toB * (c[1] - a[1]) - toC * (b[1] - a[1])) / twice, (toC * (b[0] - a[0]) - toB * (c[0] - a[0])) / twice];
    const sigma = indices.reduce((sum, k) => sum + conductivity.values[k] / 3, 0);
    if (twice !== 0) triangles.push({ corners, values, gradient, area: Math.abs(twice) / 2, conductivity: sigma });
  }
  return triangles;
}

/** Finds the triangle that holds a place, through a grid of buckets. */
export function locator(triangles: Triangle[]): (place: Place) => Triangle | undefined {
  const side = Math.ceil(Math.sqrt(triangles.length / 4));
  const ranges = [0, 1].map((k) => extent(triangles.map(({ corners }) => corners.map((corner) => corner[k]))));
  const step = (x: number, k: number) => Math.floor((side * (x - ranges[k][0])) / (ranges[k][1] - ranges[k][0]));
  const buckets = new Map<number, Triangle[]>();
  for (const triangle of triangles) {
    const [[left, right], [low, high]] = [0, 1].map((k) => extent([triangle.corners.map((corner) => step(corner[k], k))]));
    for (let row = low; row <= high; row++)
      for (let key = row * (side + 1) + left; key <= row * (side + 1) + right; key++)
        if (!buckets.get(key)?.push(triangle)) buckets.set(key, [triangle]);
  }
  return (place) =>
    buckets.get(step(place[1], 1) * (side + 1) + step(place[0], 0))?.find(({ corners: [a, b, c] }) => {
      const turns = [turn(a, b, place), turn(b, c, place), turn(c, a, place)];
      return Math.min(...turns) >= 0 || Math.max(...turns) <= 0;
    });
}

export interface Segment {
  ends: [Place, Place];
  triangle: Triangle;
}

/** Where the potential has a level. Each segment has the higher side on its left, and begins where its neighbour ends. */
export function contour(triangles: Triangle[], level: number): Segment[] {
  const segments: Segment[] = [];
  for (const triangle of triangles) {
    const { corners, values } = triangle;
    const above = [0, 1, 2].filter((k) => values[k] > level);
    if (above.length % 3 === 0) continue;
    const crossing = (a: number, b: number): Place => {
      const share = (values[a] - level) / (values[a] - values[b]);
      return [corners[a][0] + share * (corners[b][0] - corners[a][0]), corners[a][1] + share * (corners[b][1] - corners[a][1])];
    };
    const [from, to] = above.flatMap((a) => [0, 1, 2].filter((b) => !above.includes(b)).map((b) => crossing(a, b)));
    segments.push({ ends: turn(from, to, corners[above[0]]) > 0 ? [from, to] : [to, from], triangle });
  }
  return segments;
}

/** The same segments, each followed by the one that continues it. */
export function chained(segments: Segment[]): Segment[] {
  const byStart = new Map(segments.map((segment) => [String(segment.ends[0]), segment]));
  const ends = new Set(segments.map((segment) => String(segment.ends[1])));
  const ordered = new Set<Segment>();
  for (const first of [...segments.filter((segment) => !ends.has(String(segment.ends[0]))), ...segments])
    for (let next: Segment | undefined = first; next && !ordered.has(next); next = byStart.get(String(next.ends[1]))) ordered.add(next);
  return [...ordered];
}
