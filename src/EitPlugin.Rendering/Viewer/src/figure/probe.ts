import { dot, plus, pointAt, times, type Vector } from "../geometry/vector";
import type { Spot } from "./camera";
import type { Drawn } from "./figure";

/** The nearest point of a coloured surface under a spot of the figure, and the value whose colour is shown there. */
export function probe({ camera, content, scale }: Drawn, [x, y]: Spot): { point: Vector; value: number } | null {
  const { box } = camera;
  if (x < box.x || y < box.y || x > box.x + box.width || y > box.y + box.height) return null;
  let nearest: { point: Vector; value: number } | null = null;
  for (const { patch } of content.layers.filter((layer) => layer.finish !== "glass"))
    for (let i = 0; i < patch.triangles.length; i += 3) {
      const corners = patch.triangles.slice(i, i + 3);
      const points = corners.map((corner) => pointAt(patch.points, corner));
      const [a, b, c] = points.map((point) => camera.project(point));
      const area = (p: Spot, q: Spot) => (p[0] - x) * (q[1] - y) - (p[1] - y) * (q[0] - x);
      const areas = [area(b, c), area(c, a), area(a, b)];
      const weights = areas.map((part) => part / (areas[0] + areas[1] + areas[2]));
      if (!weights.every((weight) => weight >= 0 && weight <= 1)) continue;
      const point = plus(plus(times(points[0], weights[0]), points[1], weights[1]), points[2], weights[2]);
      if (!nearest || dot(point, camera.eye) > dot(nearest.point, camera.eye))
        nearest = { point, value: scale.value(corners.reduce((sum, corner, k) => sum + weights[k] * patch.values[corner], 0)) };
    }
  return nearest;
}
