import type { Report } from "../data/report";
import { Boundary } from "./boundary";
import type { Vector } from "./vector";

/** The inner and the outer edge of the band in which a recovered boundary may lie; none if the report has no band. */
export function bandEdges({ band, body: { dimension } }: Report): Boundary[] {
  if (!band) return [];
  const faces = Array.from({ length: band.faces.length / dimension }, (_, face) => ({
    corners: [...band.faces.subarray(face * dimension, (face + 1) * dimension)],
    cell: -1,
  }));
  return [band.inner, band.outer].map((nodes) => new Boundary(faces, nodes));
}

/** The loops of a flat body's edges, or the segments in which a solid's meet a slice. */
export const bandPaths = (edges: Boundary[], dimension: number, axis: number, at: number): Vector[][] =>
  edges.flatMap((edge) => (dimension === 2 ? edge.outline([0, 0, 1]).near : edge.section(axis, at)));
