// The line drawing around a rendered body: its outline, its script's curves, its electrodes and their numbers.
import type { Electrode } from "../geometry/electrodes";
import { dot, minus, norm, plus, times, unit, type Vector } from "../geometry/vector";
import type { Camera, Spot } from "./camera";
import { faint, initial, ink, unseen } from "./colours";
import type { Content } from "./panel";
import type { Pen, Stroke } from "./pen";

export const strokes = {
  rim: { colour: "#7c8694", width: 0.9 },
  model: { colour: initial, width: 1.1, dash: [5, 3] },
  band: { colour: "#1f8a70", width: 0.7, fill: "#1f8a7038" },
  final: { colour: ink, width: 1.3 },
  unseen: { colour: unseen, width: 11 },
  trail: { colour: initial, width: 0.7 },
  flat: { now: { colour: ink, width: 4.5 }, first: { colour: initial, width: 2.5 }, excluded: { colour: "#b4bbc5", width: 4.5 } },
  solid: {
    now: { colour: "#39424f", width: 1, fill: "#59647448" },
    first: { colour: initial, width: 1.1, dash: [3, 2] },
    excluded: { colour: "#9aa2ae", width: 1, dash: [1, 2] },
  },
} satisfies Record<string, Stroke | Record<string, Stroke>>;

const facing = (electrode: Electrode, camera: Camera) => camera.flat || dot(electrode.normal, camera.eye) > -0.02;

/** Draws what lies on the side of the body toward the reader, or on the far side. A flat body has only a near side. */
export function drawSide(pen: Pen, camera: Camera, content: Content, excluded: boolean[], side: "near" | "far"): void {
  const project = (paths: Vector[][], [right, down]: Spot = [0, 0]) =>
    paths.map((path) => path.map((point) => camera.project(point)).map(([x, y]): Spot => [x + right, y + down]));
  const draw = (electrode: Electrode, stroke: Stroke, lift: number) => {
    if (facing(electrode, camera) !== (side === "near")) return;
    const offset = camera.direction(electrode.normal).map((component) => (camera.flat ? lift * component : 0)) as Spot;
    if (electrode.paths.length) pen.lines(project(electrode.paths, offset), stroke);
    else pen.dot(project([[electrode.centre]], offset)[0][0], 3, stroke.colour);
  };

  pen.context.globalAlpha = side === "far" ? 0.5 : 1;
  if (content.model) pen.lines(project(content.model.outline(camera.eye)[side]), strokes.model);
  if (side === "near") pen.lines(project(content.band), strokes.band);
  pen.lines(project(content.boundary.outline(camera.eye)[side]), strokes.rim);
  if (side === "near") pen.lines(project(content.section), strokes.rim);
  // Curves show through a solid, since those inside it matter most. One that has not moved is covered by its final self.
  if (side === "near" && content.curves) {
    pen.lines(project(content.curves.first), strokes.model);
    pen.lines(project(content.curves.final), strokes.final);
  }
  // In 2D the first electrodes stand a little off the rim, where the final ones cannot hide them.
  const style = camera.flat ? strokes.flat : strokes.solid;
  const lift = content.model ? 0 : 7.5;
  for (const [m, electrode] of content.first.entries()) {
    draw(electrode, style.first, lift);
    if (camera.flat && !content.model) pen.lines([trail(camera, electrode, content.electrodes[m], lift)], strokes.trail);
  }
  for (const [m, electrode] of content.electrodes.entries()) draw(electrode, excluded[m] ? style.excluded : style.now, 2);
  pen.context.globalAlpha = 1;
}

/** A line just outside the rim that leads from where an electrode began to where it is. */
function trail(camera: Camera, from: Electrode, to: Electrode, lift: number): Spot[] {
  const chord = minus(to.centre, from.centre);
  // The rim is taken for an arc, whose height follows from the turn of the normal.
  const bulge = (norm(chord) * norm(minus(to.normal, from.normal))) / 2;
  const path = Array.from({ length: 9 }, (_, k) => {
    const t = k / 8;
    const normal = unit(plus(times(from.normal, 1 - t), to.normal, t));
    return plus(plus(from.centre, chord, t), normal, lift / camera.magnification + bulge * t * (1 - t));
  });
  return [...path, to.centre].map((point) => camera.project(point));
}

/** Numbers the electrodes that can be seen, as far as there is room, and returns where the numbers stand. */
export function drawNumbers(pen: Pen, camera: Camera, { electrodes, first, model }: Content): Spot[] {
  const edgeOn = (electrode: Electrode) => norm(electrode.normal) > 0 && Math.abs(dot(electrode.normal, camera.eye)) < 0.25;
  const spots = electrodes.map((electrode) => {
    const [x, y] = camera.project(electrode.centre);
    const [right, down] = camera.direction(electrode.normal);
    const lift = camera.flat && first.length && !model ? 20 : 15;
    if (edgeOn(electrode)) return [x + lift * right, y + lift * down] as Spot;
    // A number stands on its electrode, or above one that it would hide.
    const above = Math.max(3, ...electrode.paths.flat().map((point) => y - camera.project(point)[1]));
    return [x, above < 7 ? y - above - 7 : y] as Spot;
  });

  const taken: Spot[] = [];
  electrodes.forEach((electrode, m) => {
    const [x, y] = spots[m];
    if (!facing(electrode, camera) || taken.some(([u, v]) => Math.abs(u - x) < (m < 99 ? 16 : 22) && Math.abs(v - y) < 12)) return;
    taken.push(spots[m]);
    pen.text(String(m + 1), spots[m], { size: m ? 11 : 12.5, bold: m === 0, halo: true });
  });

  if (camera.flat && spots.length >= 3) drawOrder(pen, spots);
  return taken;
}

/** An arrow from the first number toward the second. */
function drawOrder(pen: Pen, [[x, y], [u, v]]: Spot[]): void {
  const gap = Math.hypot(u - x, v - y);
  const along = (distance: number): Spot => [x + ((u - x) * distance) / gap, y + ((v - y) * distance) / gap];
  if (gap > 28) pen.arrow(along(9), along(Math.min(gap - 10, 30)), faint);
}

/** A mark that shows on any colour. */
export function drawPlace(pen: Pen, spot: Spot): void {
  pen.dot(spot, 5.5, "white");
  pen.dot(spot, 4, ink);
}
