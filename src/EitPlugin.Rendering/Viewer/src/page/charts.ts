import { extent } from "../common/numbers";
import { contactHeading } from "../data/contacts";
import { recordingOf } from "../data/recording";
import type { Readings, Report } from "../data/report";
import { amber, blue, type Chart, chart, grey, type Series } from "./chart";
import { element, section } from "./dom";

const noise = { name: "noise", y: 1 };

export function charts(report: Report): HTMLElement[] {
  const specs = [...convergence(report), ...(report.readings ? fit(report, report.readings) : []), ...contacts(report)];
  // Wide charts go last, and one that would stand alone in its row takes all of it.
  const [halves, wholes] = [specs.filter((spec) => !spec.wide), specs.filter((spec) => spec.wide)];
  if (halves.length % 2) halves[halves.length - 1].wide = true;
  const grid = element("div", { className: "charts" }, ...[...halves, ...wholes].map(chart));
  return specs.length ? [section("charts", report.summary.status ? "Fit to the data" : "Readings", grid)] : [];
}

function convergence(report: Report): Chart[] {
  const misfits = (title: string, xLabel: string, x: ArrayLike<number>, y: ArrayLike<number | null>): Chart => ({
    title,
    xLabel,
    yLabel: "Misfit (noise variances)",
    logarithmic: true,
    reference: noise,
    series: [{ name: "Misfit", mark: "line and dots", colour: blue, x, y }],
  });
  const { history = [] } = report.summary;
  const [iterations, ofIterations] = [history.map((step) => step.iteration), history.map((step) => step.misfit)];
  const frames = recordingOf(report);
  return [
    ...(history.length ? [misfits("Convergence", "Iteration", iterations, ofIterations)] : []),
    ...(frames?.numbers.length ? [{ ...misfits("Misfit of each frame", "Frame", frames.numbers, frames.misfits), wide: true }] : []),
  ];
}

function fit({ summary }: Report, { patterns, model, measured, imaginary, deviations, currents, measure }: Readings): Chart[] {
  const largest = Math.max(...extent([measured ?? model, imaginary?.model ?? []]).map(Math.abs));
  const [unit, factor] = largest < 2e-4 ? ["µV", 1e6] : largest < 0.2 ? ["mV", 1e3] : ["V", 1];
  const scaled = (volts: Float32Array) => volts.map((value) => factor * value);
  const inOrder = { xLabel: "Reading, pattern after pattern", yLabel: `Voltage (${unit})`, wide: true };
  const parts = (title: string, seriesOf: (part: Pick<Readings, "model" | "measured">) => Series[]): Chart[] => [
    { ...inOrder, title: imaginary ? `${title}, real parts` : title, series: seriesOf({ model, measured }) },
    ...(imaginary ? [{ ...inOrder, title: `${title}, imaginary parts`, series: seriesOf(imaginary) }] : []),
  ];
  if (!measured || !deviations)
    return parts("Simulated voltages", (part) => [{ name: "Simulated", mark: "line and dots", colour: blue, y: scaled(part.model) }]);

  const whereMeasured = (volts: Float32Array) => scaled(volts.map((value, i) => (Number.isNaN(measured[i]) ? Number.NaN : value)));
  const fitted = whereMeasured(model);
  const residuals = measured.map((value, i) => (value - model[i]) / deviations[i]);
  const columns = model.length / patterns;
  const count = summary.electrodes.length;
  const byElectrode = (name: string, colour: string, weights: Float32Array | null, rowOf: (reading: number) => number): Series[] =>
    weights
      ? [
          {
            name,
            colour,
            mark: "bars",
            y: summary.electrodes.map((_, m) => rootMeanSquare(residuals, (i) => weights[rowOf(i) * count + m] ** 2)),
          },
        ]
      : [];
  return [
    {
      title: "Measured against fitted",
      xLabel: `Fitted (${unit})`,
      yLabel: `Measured (${unit})`,
      diagonal: true,
      series: [{ name: "Reading", mark: "dots", colour: blue, x: fitted, y: scaled(measured) }],
    },
    {
      title: "Residuals by electrode",
      xLabel: "Electrode",
      yLabel: "RMS (noise deviations)",
      reference: noise,
      series: [
        ...byElectrode("Driving", blue, currents, (i) => Math.floor(i / columns)),
        ...byElectrode("Measuring", grey, measure, (i) => i % columns),
      ],
    },
    ...parts("Voltages", (part) => [
      { name: "Fitted", mark: "line", colour: amber, y: whereMeasured(part.model) },
      { name: "Measured", mark: "dots", colour: blue, y: scaled(part.measured ?? measured) },
    ]),
    {
      ...inOrder,
      title: "Residuals",
      yLabel: "Residual (noise deviations)",
      series: [{ name: "Residual", mark: "dots", colour: blue, y: residuals }],
    },
  ];
}

function rootMeanSquare(residuals: Float32Array, weightOf: (reading: number) => number): number {
  let [sum, total] = [0, 0];
  residuals.forEach((residual, i) => {
    if (!Number.isFinite(residual)) return;
    sum += weightOf(i) * residual ** 2;
    total += weightOf(i);
  });
  return Math.sqrt(sum / total);
}

function contacts({ summary, trueContacts }: Report): Chart[] {
  const y = summary.electrodes.map(({ contact, excluded }) => (excluded ? null : contact));
  if (!summary.status || !y.some(Boolean)) return [];
  const series: Series[] = [{ name: "Fitted", mark: "dots", colour: blue, y }];
  if (trueContacts?.some(Boolean)) series.unshift({ name: "True", mark: "line", colour: amber, y: trueContacts });
  const yLabel = contactHeading(summary.electrodes);
  return [{ title: "Contact resistances", xLabel: "Electrode", yLabel, logarithmic: true, series }];
}
