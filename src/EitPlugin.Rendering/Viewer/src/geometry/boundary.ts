import type { Grid } from "../data/report";
import { areaNormal, dot, minus, norm, plus, pointAt, times, unit, type Vector } from "./vector";

/** A segment or triangle of the boundary, turned outward, and the cell behind it. */
export interface Face {
  corners: number[];
  cell: number;
}

/** The sides of a positively oriented cell, by dimension, one after another. */
const sides = { 2: [0, 1, 1, 2, 2, 0], 3: [0, 2, 1, 0, 1, 3, 1, 2, 3, 0, 3, 2] };

/** Faces that meet at more than this angle make an edge that the eye should see. */
const crease = Math.cos((40 * Math.PI) / 180);

/** The sides that belong to one cell only. */
export function boundaryFaces({ dimension, nodes, cells }: Grid): Face[] {
  const count = nodes.length / 3;
  const width = dimension + 1;
  const corner = (side: number, k: number) => cells[side - (side % width) + sides[dimension][(side % width) * dimension + k]];
  const open: Map<number, number>[] = Array.from({ length: count }, () => new Map());
  for (let side = 0; side < cells.length; side++) {
    const [a, b, c] = [corner(side, 0), corner(side, 1), corner(side, dimension - 1)];
    const [low, high] = [Math.min(a, b, c), Math.max(a, b, c)];
    const key = dimension === 2 ? high : (a + b + c - low - high) * count + high;
    if (!open[low].delete(key)) open[low].set(key, side);
  }
  return open
    .flatMap((found) => [...found.values()])
    .map((side) => ({ corners: Array.from({ length: dimension }, (_, k) => corner(side, k)), cell: Math.floor(side / width) }));
}

/** The boundary of a body with its nodes in one position. */
export class Boundary {
  private readonly normals: Vector[];
  /** In 3D: each edge with the faces on either side. */
  private readonly edges: { ends: number[]; faces: number[] }[];

  constructor(
    readonly faces: Face[],
    readonly nodes: Float32Array,
  ) {
    this.normals = faces.map(({ corners }) => {
      const [a, b, c] = corners.map((node) => pointAt(nodes, node));
      return unit(c ? areaNormal(a, b, c) : [b[1] - a[1], a[0] - b[0], 0]);
    });
    const edges = new Map<number, { ends: number[]; faces: number[] }>();
    faces.forEach(({ corners }, face) => {
      for (let k = 0; corners.length === 3 && k < 3; k++) {
        const ends = [corners[k], corners[(k + 1) % 3]];
        const key = Math.min(...ends) * nodes.length + Math.max(...ends);
        if (!edges.get(key)?.faces.push(face)) edges.set(key, { ends, faces: [face] });
      }
    });
    this.edges = [...edges.values()];
    this.unfold();
  }

  /** Reducing a mesh turns a few faces over, whose edges would be drawn as creases. */
  private unfold(): void {
    const opposed = new Uint8Array(this.faces.length);
    for (const { faces } of this.edges)
      if (faces.length === 2 && dot(this.normals[faces[0]], this.normals[faces[1]]) < -crease) for (const face of faces) opposed[face]++;
    for (const [face, count] of opposed.entries()) if (count >= 2) this.normals[face] = times(this.normals[face], -1);
  }

  /** The outward normal of the face nearest to a point; zero for a point well within a flat body. */
  normalNear(point: Vector): Vector {
    let [nearest, least] = [0, Infinity];
    this.faces.forEach(({ corners }, face) => {
      let distance = 0;
      for (const node of corners) {
        const offset = minus(pointAt(this.nodes, node), point);
        distance += dot(offset, offset);
      }
      if (distance < least) [nearest, least] = [face, distance];
    });
    const [a, b, c] = this.faces[nearest].corners.map((node) => pointAt(this.nodes, node));
    const isWithin = !c && dot(this.normals[nearest], minus(a, point)) > norm(minus(b, a)) / 2;
    return isWithin ? [0, 0, 0] : this.normals[nearest];
  }

  /** The segments in which a solid's boundary meets the plane where one coordinate has the value `at`. */
  section(axis: number, at: number): Vector[][] {
    const crossings = ({ corners }: Face) =>
      corners.flatMap((node, k) => {
        const [a, b] = [pointAt(this.nodes, node), pointAt(this.nodes, corners[(k + 1) % 3])];
        return a[axis] > at === b[axis] > at ? [] : [plus(a, minus(b, a), (at - a[axis]) / (b[axis] - a[axis]))];
      });
    return this.faces.map(crossings).filter((segment) => segment.length > 0);
  }

  /** The lines that a draughtsman would draw, seen from the direction `eye`: creases and the silhouette, or a flat body's rim. */
  outline(eye: Vector): { near: Vector[][]; far: Vector[][] } {
    const near = this.edges.length ? [] : this.faces.flatMap((face) => face.corners);
    const far: number[] = [];
    for (const { ends, faces } of this.edges) {
      const [a, b] = [this.normals[faces[0]], this.normals[faces[1] ?? faces[0]]];
      const [seenA, seenB] = [dot(a, eye) > 1e-4, dot(b, eye) > 1e-4];
      if (seenA !== seenB || dot(a, b) < crease) (seenA || seenB ? near : far).push(...ends);
    }
    return { near: chain(near, this.nodes), far: chain(far, this.nodes) };
  }
}

/** Joins pairs of indices into paths, so that dashes run on and loops can be filled. A loop ends where it began. */
export function chain(segments: ArrayLike<number>, points: Float32Array): Vector[][] {
  const neighbours = new Map<number, Set<number>>();
  for (let i = 0; i < segments.length; i++) neighbours.set(segments[i], (neighbours.get(segments[i]) ?? new Set()).add(segments[i ^ 1]));
  const looseEnds = [...neighbours].filter(([, next]) => next.size % 2).map(([point]) => point);
  const paths: Vector[][] = [];
  for (const start of [...looseEnds, ...neighbours.keys()]) {
    const path = [pointAt(points, start)];
    for (let here = start, onward = neighbours.get(here); onward?.size; onward = neighbours.get(here)) {
      const [next] = onward;
      onward.delete(next);
      neighbours.get(next)?.delete(here);
      path.push(pointAt(points, next));
      here = next;
    }
    if (path.length > 1) paths.push(path);
  }
  return paths;
}
