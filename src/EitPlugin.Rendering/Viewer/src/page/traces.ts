// The charts of a recording against time, under the figure.
import { memo } from "../common/memo";
import { clamp, extent, formatLength, type Range } from "../common/numbers";
import { changeOf, followsSteps, fromConductivity } from "../data/fields";
import { nearest, timeOf } from "../data/recording";
import type { Body, Breathing, Recording, Report } from "../data/report";
import type { Vector } from "../geometry/vector";
import { meanWeights, weightsAt } from "../geometry/weights";
import { amber, blue } from "./chart";
import type { Choice } from "./choice";
import { element } from "./dom";
import { TimeChart, type Trace } from "./time-chart";

/** Zooming stops at this many frames. */
const fewestFrames = 30;

export function traces(report: Report, recording: Recording, choice: Choice): HTMLElement | false {
  const { frames } = report;
  const { breathing } = recording;
  const times = (numbers: ArrayLike<number>) => Float64Array.from(numbers, (number) => timeOf(recording, number));
  const held = times(frames.map(({ number }) => number));
  const axis = { xLabel: recording.rate ? "Time (s)" : "Frame", fractional: recording.rate !== null };
  const waveform = breathing && { ...axis, ...waveformOf(breathing, times(breathing.numbers)) };
  const fieldInTime = () => (followsSteps(report, choice.view.field) ? choice.view.field : (report.main ?? null));
  const ofPlace = memo((place: Vector | null, field: string | null) => ({ ...axis, ...traceOf(report, place, field), x: held }));
  const specs = [...(waveform ? [() => waveform] : []), ...(frames.length > 1 ? [() => ofPlace(choice.view.place, fieldInTime())] : [])];
  if (specs.length === 0) return false;

  const whole = extent([held, waveform?.x ?? []]);
  const count = Math.max(frames.length, breathing?.numbers.length ?? 0);
  let [magnification, middle] = [1, whole[0]];
  const seek = (time: number) => {
    middle = time;
    if (frames.length < 2) return;
    choice.change({ field: fieldInTime(), step: { series: "frames", number: frames[nearest(held, time)].number } });
  };
  const charts = specs.map(() => new TimeChart(seek));
  const zoom = (text: string, factor: number) => {
    const onclick = () => {
      magnification *= factor;
      within = windowAround(middle);
      show();
    };
    return element("button", { type: "button", onclick }, text);
  };
  const [closer, further] = [zoom("Zoom in", 4), zoom("Zoom out", 1 / 4)];

  let within = whole;
  function windowAround(time: number): Range {
    const length = (whole[1] - whole[0]) / magnification;
    const start = clamp(time - length / 2, whole[0], whole[1] - length);
    return [start, start + length];
  }
  function show(): void {
    const { step } = choice.view;
    const now = step?.series === "frames" ? timeOf(recording, step.number) : null;
    middle = now ?? middle;
    if (middle < within[0] || middle > within[1]) within = windowAround(middle);
    for (const [i, chart] of charts.entries()) chart.show(specs[i](), within, now);
    [closer.disabled, further.disabled] = [count / magnification < 4 * fewestFrames, magnification === 1];
  }
  choice.watch(show);

  const hint = frames.length > 1 ? "Click the image to plot a place, and a chart to go to a time." : "Click a time to zoom in on it.";
  const tools = element("div", { className: "timeline" }, element("small", {}, hint), closer, further);
  return element("div", { className: "traces" }, ...charts.map((chart) => chart.element), tools);
}

function waveformOf({ waveform, starts, peaks }: Breathing, x: Float64Array): Omit<Trace, "xLabel"> {
  const percent = waveform.map((value) => 100 * value);
  const marks = (name: string, colour: string, indices: Int32Array) =>
    indices.length
      ? [{ name, colour, mark: "dots" as const, x: Array.from(indices, (i) => x[i]), y: Array.from(indices, (i) => percent[i]) }]
      : [];
  return {
    title: starts.length ? "Waveform and breaths" : "Waveform, with no breaths",
    yLabel: "Impedance (%)",
    x,
    bands: Array.from(starts, (start, k) => [x[start], x[peaks[k]]]),
    series: [
      { name: "Waveform", mark: "line", colour: blue, y: percent },
      ...marks("Breathed out", "#66707e", starts),
      ...marks("Breathed in", amber, peaks),
    ],
  };
}

function traceOf(report: Report, place: Vector | null, field: string | null): Pick<Trace, "title" | "yLabel" | "series"> {
  const { body, frames } = report;
  const weights = place ? weightsAt(body, place) : meanWeights(body);
  const valueAt = fromConductivity(report, field);
  const factor = changeOf(field) ? 100 : 1;
  const y = frames.map(({ conductivity }) => factor * weights.reduce((sum, [node, w]) => sum + w * valueAt(conductivity[node], node), 0));
  // Dots show where the values are, if the line between them could mislead.
  const isSparse = frames.length <= 40 || frames.length < (report.recording?.numbers.length ?? 0);
  return {
    title: place ? placeName(body, place) : "Mean over the body",
    yLabel: field === null ? "Conductivity (S/m)" : `${field === "tidal" ? "Tidal" : "Change"} (%)`,
    series: [{ name: "Frames", mark: isSparse ? "line and dots" : "line", colour: blue, y }],
  };
}

export function placeName({ nodes, dimension }: Body, place: Vector): string {
  const [low, high] = extent([nodes]);
  const coordinates = place.slice(0, dimension).map((coordinate) => formatLength(coordinate, high - low));
  return `At (${coordinates.join(", ")}) m`;
}
