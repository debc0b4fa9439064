import { format, plural } from "../common/numbers";
import { followsSteps } from "../data/fields";
import { nearest, timeOf } from "../data/recording";
import type { Recording, Report } from "../data/report";
import type { Choice } from "./choice";
import { element } from "./dom";

interface Sequence {
  series: "iterations" | "frames";
  name: string;
  /** What the caption says of a step beside its number. */
  describe(number: number): string;
  /** How many steps to play in a second. */
  pace: number;
  /** What to say if some are not in the page. */
  thinned: string | false;
}

const paceOf = (steps: number) => Math.max(2.2, Math.min(25, steps / 6));

/** A slider with a play button for the iterations, and one for the frames, where there are several. */
export function timelines(report: Report, recording: Recording | null, choice: Choice): HTMLElement[] {
  const sequences = [iterations(report), ...(recording ? [frames(report, recording)] : [])];
  return sequences.filter(({ series }) => report[series].length > 1).map((sequence) => timeline(report, choice, sequence));
}

function iterations({ iterations: held, summary: { history = [] } }: Report): Sequence {
  return {
    series: "iterations",
    name: "Iteration",
    describe: (number) => `misfit ${format(history.find((step) => step.iteration === number)?.misfit)}`,
    pace: paceOf(held.length),
    thinned:
      held.length < history.length && `This page holds ${held.length} of the ${history.length} iterations; iterations.pvd has them all.`,
  };
}

/** A recording with a rate plays in real time, unless that would be too slow to watch. */
function frames({ frames: held }: Report, recording: Recording): Sequence {
  const { numbers, misfits, rate, isSaved } = recording;
  const heldRate = rate && (rate * held.length) / numbers.length;
  const gap = heldRate ? `, about ${format(1 / heldRate, 2)} s apart` : "";
  const rest = isSaved ? "frames.npy has them all" : "[data] series = true writes them all";
  return {
    series: "frames",
    name: "Frame",
    describe: (number) =>
      `${rate ? `${timeOf(recording, number).toFixed(2)} s · ` : ""}misfit ${format(misfits[nearest(numbers, number)])}`,
    pace: heldRate ? Math.max(heldRate, 4) : paceOf(held.length),
    thinned:
      held.length < numbers.length &&
      `This page holds ${held.length.toLocaleString("en-GB")} of the ${plural(numbers.length, "frame")}${gap}, ` +
        `so its images and the plot of a place miss or distort whatever is quicker; ${rest}.`,
  };
}

function timeline(report: Report, choice: Choice, { series, name, describe, pace, thinned }: Sequence): HTMLElement {
  const steps = report[series];
  const [numbers, last] = [steps.map(({ number }) => number), steps.length - 1];
  // The last iteration is the result itself, which is stored more exactly.
  const result = series === "iterations" ? last : null;
  const slider = element("input", { type: "range", ariaLabel: name, min: "0", max: String(last), value: String(result ?? 0) });
  const show = (index: number) => choice.change({ step: index === result ? null : { series, number: numbers[index] } });

  let timer: number | undefined;
  const play = element("button", { type: "button" }, "Play");
  const stop = () => {
    clearInterval(timer);
    timer = undefined;
    play.textContent = "Play";
  };
  // The clock sets the step, so a slow screen skips some and keeps the time.
  let [index, shownAt] = [0, 0];
  const advance = () => {
    const from = Math.floor(index) === slider.valueAsNumber ? index : slider.valueAsNumber;
    index = Math.min(last, from + Math.max(1, (pace * (performance.now() - shownAt)) / 1000));
    shownAt = performance.now();
    show(Math.floor(index));
    if (index === last) stop();
  };
  play.onclick = () => {
    if (timer !== undefined) return stop();
    play.textContent = "Pause";
    [index, shownAt] = [slider.valueAsNumber % last, performance.now()];
    show(index);
    timer = setInterval(advance, Math.max(40, 1000 / pace));
  };
  slider.oninput = () => {
    stop();
    show(slider.valueAsNumber);
  };
  const back = element("button", { type: "button", title: "The image of all frames together" }, "Mean");
  back.onclick = () => {
    stop();
    choice.change({ step: null });
  };

  const caption = element("span");
  const notes = [thinned, report.body.cellConductivity && `Only the result has sharp edges: ${series} are stored at the nodes.`];
  const remarks = notes.map((note) => note && element("small", {}, note));
  const line = element("div", { className: "timeline" }, play, result === null && back, slider, caption, ...remarks);
  choice.watch(() => {
    const { step, field, frequency } = choice.view;
    const number = step?.series === series ? step.number : step || result === null ? null : numbers[result];
    caption.textContent = number === null ? `${name}s` : `${name} ${number} of ${numbers[last]} · ${describe(number)}`;
    if (number !== null) slider.valueAsNumber = nearest(numbers, number);
    back.disabled = step?.series !== series;
    // Other arrays belong to the result alone, and must not be drawn on an earlier geometry.
    line.hidden = !followsSteps(report, field) || frequency !== null;
    if (line.hidden) stop();
  });
  return line;
}
