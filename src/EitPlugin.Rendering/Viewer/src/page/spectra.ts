// The frequencies of a sweep, under the figure: a slider among them, and the spectrum of a place.
import { memo } from "../common/memo";
import { changeOf, labelOf, phaseOf, valuesOf } from "../data/fields";
import type { Report, SpectralImage } from "../data/report";
import { frequencyName } from "../data/spectrum";
import type { Vector } from "../geometry/vector";
import { meanWeights, type Weights, weightsAt } from "../geometry/weights";
import { blue, type Chart, chart, grey, type Series } from "./chart";
import type { Choice } from "./choice";
import { element } from "./dom";
import { placeName } from "./traces";

export function spectra(report: Report, images: SpectralImage[], choice: Choice): HTMLElement {
  const mean = meanWeights(report.body);
  const plots = element("div", { className: "charts" });
  const show = memo((place: Vector | null, field: string | null) => {
    const curves = [{ name: "Mean over the body", colour: place ? grey : blue, weights: mean }];
    if (place) curves.unshift({ name: placeName(report.body, place), colour: blue, weights: weightsAt(report.body, place) });
    // The shown array stands beside its other part.
    const pair = [report.main ?? null, phaseOf(report)];
    const fields = (pair.includes(field) ? pair : [pair[0], field]).filter((name) => images.every((image) => valuesOf(image, name)));
    plots.replaceChildren(...fields.map((name) => chart({ ...spectrumOf(images, name, curves), wide: fields.length === 1 })));
  });
  choice.watch(() => {
    const { field, frequency } = choice.view;
    const image = images.find((one) => one.frequency === frequency);
    // An array that only the result itself has is shown at its own frequency.
    if (image && field !== "seen" && !valuesOf(image, field)) choice.change({ frequency: null });
  });
  choice.watch(() => show(choice.view.place, choice.view.field));
  return element("div", { className: "spectra" }, slider(report, images, choice), plots);
}

function slider({ summary }: Report, images: SpectralImage[], choice: Choice): HTMLElement {
  const main = images.findIndex(({ isMain }) => isMain);
  const input = element("input", { type: "range", ariaLabel: "Frequency", min: "0", max: String(images.length - 1) });
  input.oninput = () =>
    choice.change({ frequency: input.valueAsNumber === main ? null : images[input.valueAsNumber].frequency, step: null });
  const caption = element("span");
  choice.watch(() => {
    const hertz = choice.view.frequency ?? images[main]?.frequency;
    input.valueAsNumber = images.findIndex(({ frequency }) => frequency === hertz);
    caption.textContent = hertz ? `Frequency ${frequencyName(hertz)}` : "Frequencies";
  });
  const count = summary.frequencies?.length ?? 0;
  const thinned =
    images.length < count ? ` This page holds ${images.length} of the ${count} frequencies; frequencies.pvd has them all.` : "";
  const hint = element("small", {}, `Click the image to plot a place’s spectrum.${thinned}`);
  return element("div", { className: "timeline" }, input, caption, hint);
}

function spectrumOf(images: SpectralImage[], field: string | null, curves: { name: string; colour: string; weights: Weights }[]): Chart {
  const highest = images[images.length - 1].frequency;
  const [unit, hertz] = highest >= 1e7 ? ["MHz", 1e6] : highest >= 1e4 ? ["kHz", 1e3] : ["Hz", 1];
  const x = images.map(({ frequency }) => frequency / hertz);
  const values = images.map((image) => valuesOf(image, field) as Float32Array);
  const series = curves.map(({ name, colour, weights }): Series => {
    const y = values.map((atNodes) => weights.reduce((sum, [node, weight]) => sum + weight * atNodes[node], 0));
    return { name, colour, mark: "line and dots", x, y };
  });
  const yLabel = changeOf(field) ? "Relative change" : labelOf(field);
  const title = curves.length > 1 ? "Spectrum" : "Mean spectrum";
  return { title, xLabel: `Frequency (${unit})`, yLabel, logarithmicX: true, fractional: true, fromZero: true, height: 190, series };
}
