import { memo } from "../common/memo";
import { format, formatLength, shareOf } from "../common/numbers";
import { unitOf } from "../data/fields";
import { Camera } from "./camera";
import { drawNumbers, drawPlace, drawSide, strokes } from "./drawing";
import { drawFlow, flowLegend } from "./flow";
import { drawColourBar, drawLegend, type LegendEntry, legendLineHeight, legendLines } from "./keys";
import { layOut, type PrintSize, printedSheet, room, type Sheet } from "./layout";
import type { Content, Panel } from "./panel";
import { Pen } from "./pen";
import { drawAxes, drawScaleBar } from "./rulers";
import { Scale } from "./scale";
import { Stage } from "./stage";
import type { Show, View } from "./view";

/** A panel as it was drawn. */
export interface Drawn {
  camera: Camera;
  content: Content;
  scale: Scale;
}

const lengthName = (metres: number) =>
  metres < 0.01 ? `${format(1000 * metres)} mm` : metres < 1 ? `${format(100 * metres)} cm` : `${format(metres)} m`;

/** Panels side by side on one colour scale. The report shows it, and the same drawing makes the pictures. */
export class Figure {
  private readonly stage = new Stage();
  private readonly scaleOf = memo(
    (panels: Panel[], field: string | null, logarithmic: boolean, range: View["range"], fade: boolean, ofFrames: boolean) =>
      new Scale(panels, field, logarithmic, range, fade, ofFrames),
  );

  /** The panels may be exchanged for others of the same bodies. */
  constructor(public panels: Panel[]) {}

  scale(view: View): Scale {
    const ofFrames = view.field !== null && view.step?.series === "frames";
    return this.scaleOf(this.panels, view.field, view.logarithmic, view.range, view.fade, ofFrames);
  }

  /** A picture for print, by default at three pixels to the unit. */
  print(view: View, size: PrintSize = {}): HTMLCanvasElement {
    const shown = this.shown(view);
    // Iso-surfaces stand above their slices.
    const bodies = new Set(shown.map(({ panel }) => panel)).size;
    const inRow = bodies > 1 ? Math.ceil(bodies / Math.ceil(bodies / 4)) : shown.length;
    const sheet = printedSheet(shown.length, Math.min(shown.length, size.columns ?? inRow), this.coloured ? "beside" : "none", size);
    const canvas = document.createElement("canvas");
    this.draw(canvas, view, sheet);
    return canvas;
  }

  draw(canvas: HTMLCanvasElement, view: View, sheet: Sheet): Drawn[] {
    const pen = new Pen(canvas.getContext("2d") as CanvasRenderingContext2D);
    const [shown, scale] = [this.shown(view), this.scale(view)];
    const panels = shown.map(({ panel }) => panel);
    const legend = legendLines(pen, this.legend(view), sheet.width - 2 * room.edge);
    const { boxes, bar, legendTop, height } = layOut(panels, sheet, legend.length * legendLineHeight);

    canvas.width = Math.round(sheet.width * sheet.pixelsPerUnit);
    canvas.height = Math.round(height * sheet.pixelsPerUnit);
    pen.context.fillStyle = "white";
    pen.context.fillRect(0, 0, canvas.width, canvas.height);
    pen.context.scale(sheet.pixelsPerUnit, sheet.pixelsPerUnit);

    // Bodies of much the same size are drawn to one scale.
    const cameras = panels.map((panel, i) => new Camera(boxes[i], panel.frames, panel.body.dimension === 2, view));
    const least = Math.min(...cameras.map((camera) => camera.magnification));
    for (const camera of cameras) if (camera.magnification < 2 * least) camera.magnification = least;

    const drawn = shown.map(({ panel, show }, i) => ({ camera: cameras[i], content: panel.content({ ...view, show }, scale), scale }));
    for (const [i, panel] of panels.entries()) this.drawPanel(pen, panel, drawn[i], view, sheet.pixelsPerUnit);
    if (sheet.bar !== "none") drawColourBar(pen, bar, scale, this.isoLevels(view));
    drawLegend(pen, legend, [sheet.width / 2, legendTop]);
    return drawn;
  }

  get coloured(): boolean {
    return this.panels.some((panel) => panel.coloured);
  }

  private shown({ field, show }: View): { panel: Panel; show: Show }[] {
    const panels = this.panels.filter((panel) => panel.everyValue(field).length > 0);
    const as = (some: Panel[], show: Show) => some.map((panel) => ({ panel, show }));
    const solids = panels.filter((panel) => panel.body.dimension === 3);
    return show === "both" ? [...as(panels, "iso"), ...as(solids, "slice")] : as(panels, show);
  }

  private drawPanel(pen: Pen, panel: Panel, { camera, content, scale }: Drawn, view: View, pixelsPerUnit: number): void {
    const { x, y, width, height } = camera.box;
    const excluded = panel.isTruth ? [] : panel.report.summary.electrodes.map((electrode) => electrode.excluded);
    pen.text(panel.title, [x + width / 2, y - room.title / 2], { size: 14, bold: true, room: width - 12 });
    pen.context.save();
    pen.context.beginPath();
    pen.context.rect(x, y, width, height);
    pen.context.clip();
    if (!camera.flat) drawSide(pen, camera, content, excluded, "far");
    // Mesh lines and the edges of surfaces are rendered finer than a plain screen shows them.
    const sharpness = Math.min(Math.max(pixelsPerUnit, view.mesh || !camera.flat ? 2 : 1), 4096 / Math.max(width, height));
    pen.context.drawImage(this.stage.render(this.panels.indexOf(panel), content.layers, scale.map, camera, sharpness), x, y, width, height);
    if (content.flow) drawFlow(pen, camera, content.flow);
    drawSide(pen, camera, content, excluded, "near");
    const numbers = view.numbers ? drawNumbers(pen, camera, content) : [];
    drawScaleBar(pen, camera, lengthName, numbers);
    drawAxes(pen, camera, numbers);
    if (view.place && !panel.isTruth) drawPlace(pen, camera.project(view.place));
    pen.context.restore();
  }

  private isoLevels(view: View): number[] {
    const drawn = this.panels.some((panel) => panel.body.dimension === 3) && (view.show === "both" || view.show === "iso");
    const scale = this.scale(view);
    const reached = ({ position, sign }: { position: number; sign: number }) =>
      sign * (scale.position(scale.shown[(sign + 1) / 2]) - position) > 0;
    const levels = drawn ? scale.levels(view.level) : [];
    return levels.filter(reached).map(({ position }) => position);
  }

  private legend(view: View): LegendEntry[] {
    const solid = this.panels.find((panel) => panel.body.dimension === 3);
    const style = solid ? strokes.solid : strokes.flat;
    const some = (test: (panel: Panel) => unknown) => this.panels.some(test);
    const moved = view.first && some((panel) => panel.first.length);
    const scripted = some((panel) => panel.curves);
    const levels = this.isoLevels(view).map((position) => format(this.scale(view).value(position)));
    const flows = this.panels.flatMap((panel) => panel.flow(view) ?? []);
    const reduced = this.panels.find(({ body }) => body.reducedFrom)?.body;
    const entries: (LegendEntry | false | undefined)[] = [
      // A script's geometry carries its electrodes along, whether or not they are estimated.
      moved && { text: scripted ? "Electrodes" : "Estimated electrodes", stroke: style.now },
      moved && { text: "Initial electrodes", stroke: style.first },
      view.first && some((panel) => panel.model) && { text: "Model’s body", stroke: strokes.model },
      some((panel) => panel.showsBand(view)) && { text: "Outline’s 95 % band", stroke: { ...strokes.band, width: 2.5 } },
      view.curves && scripted && { text: "Final geometry", stroke: strokes.final },
      view.curves && scripted && { text: "Initial geometry", stroke: strokes.model },
      some((panel) => panel.report.summary.electrodes.some((electrode) => electrode.excluded)) && {
        text: "Excluded",
        stroke: style.excluded,
      },
      some((panel) => panel.fading(view.field, view.fade)) && { text: "Not seen by the data", stroke: strokes.unseen },
      ...flowLegend(flows, view.pattern, solid !== undefined),
      levels.length > 0 && { text: `Surfaces at ${levels.join(" and ")}${unitOf(view.field)}` },
      solid &&
        (view.show === "both" || view.show === "slice") && {
          text: `Slice at ${"xyz"[view.axis]} = ${formatLength(view.at, 2 * solid.frames.first.radius)} m`,
        },
      reduced?.reducedFrom ? { text: `Reduced mesh: ${shareOf(reduced.nodes.length / 3, reduced.reducedFrom)} nodes` } : false,
    ];
    return entries.filter((entry): entry is LegendEntry => Boolean(entry));
  }
}
