import { memo } from "../common/memo";
import { valuesOf } from "../data/fields";
import { recordingOf } from "../data/recording";
import type { Report } from "../data/report";
import { atFrequency } from "../data/spectrum";
import { type Drawn, Figure } from "../figure/figure";
import { aspectOf } from "../figure/layout";
import { Panel } from "../figure/panel";
import { hasWebGL } from "../figure/stage";
import { defaultView } from "../figure/view";
import { choiceOf } from "./choice";
import { controls } from "./controls";
import { element, onWidth, section } from "./dom";
import { followPointer } from "./pointer";
import { spectra } from "./spectra";
import { timelines } from "./timeline";
import { traces } from "./traces";

const headings = new Map([
  ["change", "Change from the reference"],
  ["tidal", "Tidal image"],
]);

/** The figure, with everything that steers it. */
export function explorer(report: Report): HTMLElement {
  const quantities = valuesOf(report.body, "phase") ? "Conductivity and phase" : "Conductivity";
  const heading = report.summary.command === "mesh" ? "Body and electrodes" : (headings.get(report.main ?? "") ?? quantities);
  const [choice, recording] = [choiceOf(defaultView(report)), recordingOf(report)];
  const overTime = recording && traces(report, recording, choice);
  const { spectrum = [] } = report.body;
  const overFrequency = spectrum.length > 1 && spectra(report, spectrum, choice);
  if (!hasWebGL()) {
    const advice = "The image needs WebGL 2, which this browser does not offer. Try another, or open conductivity.vtu in ParaView.";
    return section("image", heading, element("p", { className: "absent" }, advice), overTime, overFrequency);
  }
  const panelsAt = memo((frequency: number | null) => {
    const shown = frequency === null ? report : atFrequency(report, frequency);
    return shown.truth ? [new Panel(shown, "Reconstruction"), new Panel(shown, "True target", true)] : [new Panel(shown, "")];
  });
  const figure = new Figure(panelsAt(null));
  const canvas = element("canvas", {
    role: "img",
    ariaLabel: heading,
    tabIndex: 0,
    className: report.body.dimension === 3 ? "solid" : "flat",
  });
  const frame = element("div", { className: "frame" }, canvas);

  let drawn: Drawn[] = [];
  choice.watch(() => {
    figure.panels = panelsAt(choice.view.frequency);
    if (canvas.ariaBusy !== "true") requestAnimationFrame(draw);
    canvas.ariaBusy = "true";
  });

  function draw(): void {
    const width = frame.clientWidth;
    const narrow = width < 600;
    // The two panels of a squat solid are larger one above the other.
    const stacked = !report.truth && report.body.dimension === 3 && choice.view.show === "both" && aspectOf(figure.panels[0]) < 0.85;
    canvas.ariaBusy = "false";
    drawn = figure.draw(canvas, choice.view, {
      width,
      columns: narrow || stacked ? 1 : 2,
      bar: !figure.coloured ? "none" : narrow ? "below" : "beside",
      pixelsPerUnit: devicePixelRatio,
      tallest: stacked ? 380 : overTime || overFrequency ? 440 : 540,
    });
  }

  onWidth(frame, () => choice.change({}));
  frame.append(followPointer(canvas, choice, () => drawn, figure.coloured, report.frames.length > 1 || spectrum.length > 1));
  const stage = element("div", { className: "stage" }, frame, ...timelines(report, recording, choice), overTime, overFrequency);
  return section("image", heading, element("div", { className: "explorer" }, stage, controls(report, figure, choice)));
}
