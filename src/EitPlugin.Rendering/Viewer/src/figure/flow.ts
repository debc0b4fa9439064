// Draws the equipotentials and current lines of one pattern.
import { format } from "../common/numbers";
import type { FlowLines } from "../geometry/flow";
import type { Vector } from "../geometry/vector";
import type { Camera, Spot } from "./camera";
import { ink } from "./colours";
import type { LegendEntry } from "./keys";
import type { Pen } from "./pen";

const [equipotential, current] = [
  { colour: "#8455b8", width: 0.9 },
  { colour: ink, width: 0.7 },
];

/** Arrows nearer to each other than this would merge. */
const arrowGap = 12;

export function drawFlow(pen: Pen, camera: Camera, { equipotentials, currents }: FlowLines): void {
  const project = (path: Vector[]) => path.map((point) => camera.project(point));
  pen.lines(equipotentials.map(project), equipotential);
  pen.lines(
    currents.map(({ path }) => project(path)),
    current,
  );
  const tips: Spot[] = [];
  for (const [from, to] of currents.map(({ arrow }) => project(arrow))) {
    if (!to || tips.some(([x, y]) => Math.hypot(x - to[0], y - to[1]) < arrowGap)) continue;
    tips.push(to);
    pen.arrow(from, to, ink);
  }
}

/** Panels may differ in the volts between their equipotentials. */
export function flowLegend(flows: FlowLines[], pattern: number | null, isSlice: boolean): LegendEntry[] {
  const [spacing, ...others] = new Set(flows.map((flow) => format(flow.spacing, 2)));
  const apart = others.length === 0 && flows[0]?.spacing > 0 ? `, ${spacing} V apart` : "";
  const entries = [
    { text: `Equipotentials${apart}`, stroke: equipotential },
    { text: `Current of pattern ${pattern}${isSlice ? ", within the slice" : ""}`, stroke: current },
  ];
  return flows.length ? entries : [];
}
