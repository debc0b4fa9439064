// The page that `eit render` runs. Picture.cs writes the request, and reads the answer from the finished document.

import { format, type Range } from "./common/numbers";
import { followsSteps, valuesOf } from "./data/fields";
import { nearest } from "./data/recording";
import type { Report } from "./data/report";
import { atFrequency, frequencyName } from "./data/spectrum";
import { unpackReport } from "./data/unpack";
import { Figure } from "./figure/figure";
import { Panel } from "./figure/panel";
import { Pen } from "./figure/pen";
import { hasWebGL } from "./figure/stage";
import { defaultView, type Show, tellingSlice, type View } from "./figure/view";
import { extentAlong } from "./geometry/vector";
import { element } from "./page/dom";

export interface Request {
  folders: string[];
  width: number | null;
  height: number | null;
  columns: number | null;
  titles: string[];
  truth: boolean;
  field: string | null;
  iteration: number | null;
  frame: number | null;
  frequencies: number[];
  pattern: number | null;
  scale: "log" | "linear" | null;
  range: Range | null;
  view: [azimuth: number, elevation: number] | null;
  axis: number | null;
  at: number | null;
  show: Show | null;
  mesh: boolean | null;
  fade: boolean;
  whole: boolean;
}

/** The user's request cannot be met. */
class Refusal extends Error {}

export function answer(request: Request, stored: unknown[]): HTMLElement {
  const reply = (kind: string, text: string) => element("output", { className: kind }, text);
  if (!hasWebGL()) return reply("unable", "it has no WebGL 2.");
  if (!new Pen(element("canvas").getContext("2d") as CanvasRenderingContext2D).measure("S/m"))
    return reply("unable", "no font is installed. On Debian and Ubuntu: sudo apt install fonts-liberation.");
  try {
    const results = stored.map((result, i) => panelOf(result, request.folders[i]));
    const view = viewOf(request, results);
    const canvas = new Figure(arrange(request, results)).print(view, request);
    return reply("png", canvas.toDataURL("image/png").split(",")[1]);
  } catch (error) {
    return error instanceof Refusal ? reply("refused", error.message) : reply("failed", String(error));
  }
}

function panelOf(stored: unknown, folder: string): Panel {
  try {
    const report = unpackReport(stored);
    return new Panel(report, report.summary.title);
  } catch {
    throw new Refusal(`${folder}: its report is damaged.`);
  }
}

/** Adds the true target, and gives the panels their titles. One panel alone has none, since a paper has captions. */
function arrange({ truth, titles, folders, field, frequencies }: Request, results: Panel[]): Panel[] {
  const alike = new Set(results.map((panel) => panel.title)).size < results.length;
  results.forEach((panel, i) => {
    const folder = folders[i].split(/[\\/]/).filter(Boolean).at(-1) ?? "";
    panel.title = results.length === 1 ? (truth ? "Reconstruction" : "") : alike ? folder : panel.title || folder;
  });
  const each = results.flatMap((panel, i) =>
    frequencies.length ? frequencies.map((hertz) => atNamed(panel, hertz, folders[i], results.length > 1)) : [panel],
  );
  const known = each.find((panel) => panel.report.truth);
  if (truth && !known) throw new Refusal(`${folders.join(", ")}: there is no true target, since the case has no [target].`);
  if (truth && field !== null && field !== "conductivity" && !(known?.report.truth && valuesOf(known.report.truth, field)))
    throw new Refusal(`The true target has no array "${field}", so --truth cannot go with this --field.`);
  const first = frequencies.length > 1 ? `True target, ${frequencyName(frequencies[0])}` : "True target";
  const panels = truth && known ? [new Panel(known.report, first, true), ...each] : each;
  if (titles.length && titles.length !== panels.length)
    throw new Refusal(`Give one title for each of the ${panels.length} panels, or none; there are ${titles.length}.`);
  for (const [i, title] of titles.entries()) panels[i].title = title;
  return panels;
}

/** A result's panel at the frequency of its sweep that people would round to this one. */
function atNamed({ report, title }: Panel, named: number, folder: string, isAmongOthers: boolean): Panel {
  const held = (report.body.spectrum ?? []).map(({ frequency }) => frequency);
  const hertz = held[nearest(held, named)];
  if (!(Math.abs(hertz - named) <= 0.01 * named))
    throw new Refusal(`${folder}: its report has no sweep at ${named} Hz. It has: ${held.map(frequencyName).join(", ") || "none"}.`);
  return new Panel(atFrequency(report, hertz), isAmongOthers ? `${title}, ${frequencyName(hertz)}` : frequencyName(hertz));
}

/** By default the array that all results show first. A true target has no change. */
function fieldOf({ field, truth }: Request, panels: Panel[]): string | null {
  const [first, ...others] = new Set(panels.map(({ report }) => report.main ?? null));
  return field === "conductivity" ? null : (field ?? (truth || others.length ? null : first));
}

function viewOf(request: Request, panels: Panel[]): View {
  const { range, iteration, frame } = request;
  const field = fieldOf(request, panels);
  const solid = panels.find((panel) => panel.body.dimension === 3);
  const view = defaultView((solid ?? panels[0]).report);
  if (!solid && (request.view || request.show || request.axis !== null))
    throw new Refusal("--view, --slice and --show are for solid bodies, and these results are flat.");
  if (range && !(range[0] < range[1])) throw new Refusal("The range must run from a lower value to a higher one.");
  if (range && range[0] <= 0 && request.scale === "log") throw new Refusal("A logarithmic scale needs a range above zero.");
  const isOfResult = panels.some(({ report }) => !followsSteps(report, field));
  if ([isOfResult, iteration !== null, frame !== null].filter(Boolean).length > 1)
    throw new Refusal("Give only one of --field, --iteration and --frame.");
  if (request.frequencies.length && (iteration !== null || frame !== null))
    throw new Refusal("--frequency shows a final image, so it cannot go with --iteration or --frame.");

  view.field = field;
  view.pattern = request.pattern === null ? view.pattern : request.pattern || null;
  view.range = range;
  view.logarithmic = request.scale ? request.scale === "log" : field === null;
  view.mesh = request.mesh ?? view.mesh;
  view.fade = request.fade;
  view.whole = request.whole;
  view.show = request.show ?? (request.axis === null ? view.show : "slice");
  if (iteration !== null) view.step = { series: "iterations", number: iteration };
  if (frame !== null) view.step = { series: "frames", number: frame };
  if (solid && request.axis !== null) {
    view.axis = request.axis;
    view.at = request.at ?? tellingSlice(solid.report, view.axis);
    // An upright slice is turned toward the reader.
    view.azimuth = [-25, -65, view.azimuth][view.axis];
  }
  if (request.view) [view.azimuth, view.elevation] = request.view;
  for (const [i, panel] of panels.entries()) check(view, panel.report, request.folders[i], request.at !== null);
  if (request.pattern) for (const [i, panel] of panels.entries()) checkPattern(request.pattern, panel.report, request.folders[i]);
  return view;
}

function check({ field, step, axis, at }: View, report: Report, folder: string, sliceChosen: boolean): void {
  const names = report.body.arrays.map(({ name }) => name);
  if (field !== null && !names.includes(field))
    throw new Refusal(`${folder}: there is no array "${field}". It has: ${["conductivity", ...names].join(", ")}.`);
  const numbers = step ? report[step.series].map(({ number }) => number) : [];
  if (step && !numbers.includes(step.number))
    throw new Refusal(`${folder}: its report has no ${step.series.slice(0, -1)} ${step.number}. It has: ${listOf(numbers)}.`);
  const [low, high] = extentAlong(report.body.nodes, axis);
  if (sliceChosen && report.body.dimension === 3 && !(Math.fround(at) >= low && Math.fround(at) <= high))
    throw new Refusal(`${folder}: the slice misses the body, in which ${"xyz"[axis]} runs from ${format(low)} to ${format(high)} m.`);
}

function checkPattern(pattern: number, { flow }: Report, folder: string): void {
  if (!flow) throw new Refusal(`${folder}: it has no potentials. Run its case with [output] potentials = true.`);
  const numbers = flow.patterns.map(({ number }) => number);
  if (!numbers.includes(pattern)) throw new Refusal(`${folder}: its report has no pattern ${pattern}. It has: ${listOf(numbers)}.`);
}

const listOf = (numbers: number[]) =>
  numbers.length > 12 ? `${numbers.slice(0, 6).join(", ")}, … ${numbers.at(-1)}` : numbers.join(", ") || "none";
