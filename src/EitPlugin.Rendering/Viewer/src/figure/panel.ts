import { memo } from "../common/memo";
import { followsSteps, fromConductivity } from "../data/fields";
import type { Body, Report } from "../data/report";
import { bandEdges, bandPaths } from "../geometry/band";
import { Boundary, boundaryFaces, type Face } from "../geometry/boundary";
import { type Curves, pathsOf } from "../geometry/curves";
import { type Field, isoSurface, sheet, skin, slice } from "../geometry/cut";
import { differ, type Electrode, electrodesOn } from "../geometry/electrodes";
import { type FlowLines, flowLines } from "../geometry/flow";
import type { Patch } from "../geometry/patch";
import type { Vector } from "../geometry/vector";
import { boundsOf, type Frames } from "./camera";
import type { Scale } from "./scale";
import { atSeenNodes, firstLook, inSeenCells, seenOf } from "./sight";
import type { View } from "./view";

/** A surface, and how it is drawn: in the bar's exact colours, in those colours but lit, or as the far wall of a glass body. */
export interface Layer {
  patch: Patch;
  finish: "exact" | "lit" | "glass";
  mesh: boolean;
}

export interface Content {
  layers: Layer[];
  boundary: Boundary;
  /** The rim of the slice. */
  section: Vector[][];
  /** The edges of the band round a recovered boundary. */
  band: Vector[][];
  flow: FlowLines | null;
  electrodes: Electrode[];
  /** The electrodes and the body before the first iteration, where they are asked for and differ. */
  first: Electrode[];
  model: Boundary | null;
  curves: Curves | null;
}

/** One body of a figure. It makes the surfaces that a view asks for, and makes again only those that a change affects. */
export class Panel {
  readonly body: Body;
  readonly frames: Frames;
  /** How much the data inform each node; null if nothing is to fade. */
  readonly seen: Float32Array | null;
  readonly first: Electrode[] = [];
  readonly model: Boundary | null;
  readonly band: Boundary[];
  readonly curves: Curves | null;
  /** False for a plain mesh, which has no values to tell. */
  readonly coloured: boolean;
  private readonly faces: Face[];

  constructor(
    readonly report: Report,
    public title: string,
    readonly isTruth = false,
  ) {
    this.body = (isTruth && report.truth) || report.body;
    this.coloured = report.summary.command !== "mesh" || this.body.conductivity.some((value, _, all) => value !== all[0]);
    this.seen = seenOf(this.body);
    this.faces = boundaryFaces(this.body);
    this.model = report.model && !isTruth ? new Boundary(boundaryFaces(report.model), report.model.nodes) : null;
    this.band = isTruth ? [] : bandEdges(report);
    const curves = isTruth ? null : report.curves;
    this.curves = curves ? { first: pathsOf(curves.first), final: pathsOf(curves.final) } : null;

    const start = isTruth ? undefined : report.iterations.at(0);
    // Curves alone do not bound a body: a ball has only its seam.
    const firstNodes = this.model?.nodes ?? this.nodes(start?.shifts);
    const band = this.band.map((edge) => edge.nodes);
    const whole = boundsOf([this.body.nodes, firstNodes, ...band, ...(curves ? [curves.first.points, curves.final.points] : [])]);
    // A true target is looked at as its image is.
    const look = firstLook(report.body);
    this.frames = { first: look ? boundsOf([look]) : whole, whole };
    if (start?.electrodes && differ(start.electrodes, this.body.electrodes))
      this.first = electrodesOn(this.model ?? this.boundary(firstNodes), start.electrodes);
  }

  /**
   * The values of a field. Early iterations may overshoot, and are not among them.
   * A change is either the result's or `ofFrames`, since a drift through a recording may be far larger than its mean breath.
   */
  everyValue(field: string | null, ofFrames = false): Float32Array[] {
    if (field !== null && ofFrames && !this.isTruth && followsSteps(this.report, field))
      return this.report.frames.map(({ conductivity }) => conductivity.map(fromConductivity(this.report, field)));
    if (field !== null) return this.body.arrays.filter(({ name }) => name === field).map(({ values }) => values);
    const frames = this.isTruth ? [] : this.report.frames;
    return [this.body.cellConductivity ?? this.body.conductivity, ...frames.map((frame) => frame.conductivity)];
  }

  /** Those of them that the colour scale has to cover. */
  unfadedValues(field: string | null, fade: boolean, ofFrames: boolean): Float32Array[] {
    const { body } = this;
    const seen = this.fading(field, fade);
    if (!seen) return this.everyValue(field, ofFrames);
    return this.everyValue(field, ofFrames).map((values) =>
      values === body.cellConductivity ? inSeenCells(values, seen, body) : atSeenNodes(values, seen),
    );
  }

  /** What fades a field, if anything does. */
  fading(field: string | null, fade: boolean): Float32Array | null {
    return fade && field !== "seen" ? this.seen : null;
  }

  /** The band is the last iteration's, and shows on a solid's slice. */
  showsBand({ step, show }: View): boolean {
    const isSliced = this.body.dimension === 2 || show === "slice" || show === "both";
    return this.band.length > 0 && step?.series !== "iterations" && isSliced;
  }

  /** The lines belong to the result itself, and show on a solid's slice. */
  flow({ pattern, step, show, axis, at }: View): FlowLines | null {
    const potential = this.report.flow?.patterns.find(({ number }) => number === pattern)?.potential;
    const isSliced = this.body.dimension === 2 || show === "slice" || show === "both";
    return potential && isSliced && !step && !this.isTruth ? this.flowLines(this.body, potential, axis, at) : null;
  }

  content(view: View, scale: Scale): Content {
    const { body } = this;
    const step = view.step && !this.isTruth ? this.report[view.step.series].find(({ number }) => number === view.step?.number) : undefined;
    const nodes = this.nodes(step?.shifts);
    const ofResult = view.field === null ? body.conductivity : this.everyValue(view.field)[0];
    const values = step ? this.ofStep(step.conductivity, view.field) : ofResult;
    const sharp = view.field === null ? body.cellConductivity : body.cellArrays?.find(({ name }) => name === view.field)?.values;
    const inCells = (!step && sharp) || null;
    const field = this.field(nodes, values, inCells, this.fading(view.field, view.fade), scale);
    const boundary = this.boundary(nodes);
    return {
      layers: this.layers(field, view, scale),
      boundary,
      section: body.dimension === 3 && view.show === "slice" ? this.section(boundary, view.axis, view.at) : [],
      band: this.showsBand(view) ? this.bandPaths(this.band, body.dimension, view.axis, view.at) : [],
      flow: this.flow(view),
      electrodes: this.electrodes(boundary, step?.electrodes ?? body.electrodes),
      first: view.first ? this.first : [],
      model: view.first ? this.model : null,
      curves: view.curves ? this.curves : null,
    };
  }

  private layers(field: Field, view: View, scale: Scale): Layer[] {
    const { show, mesh } = view;
    if (field.dimension === 2) return [{ patch: this.sheet(field), finish: "exact", mesh }];
    const patch = this.skin(field, this.faces);
    if (show === "surface") return [{ patch, finish: this.coloured ? "exact" : "lit", mesh }];
    const layers: Layer[] = [{ patch, finish: "glass", mesh: mesh && show === "iso" }];
    if (show !== "iso") layers.push({ patch: this.slice(field, view.axis, view.at), finish: "exact", mesh });
    if (show !== "slice")
      for (const patch of this.isoSurfaces(field, scale, view.level)) layers.push({ patch, finish: "lit", mesh: false });
    return layers;
  }

  private readonly nodes = memo((shifts?: Float32Array | null) =>
    shifts ? this.body.nodes.map((x, i) => x + shifts[i]) : this.body.nodes,
  );

  private readonly ofStep = memo((sigma: Float32Array, field: string | null) => sigma.map(fromConductivity(this.report, field)));

  /** The field in positions on the colour map. */
  private readonly field = memo(
    (nodes: Float32Array, atNodes: Float32Array, inCells: Float32Array | null, seen: Float32Array | null, scale: Scale): Field => ({
      dimension: this.body.dimension,
      cells: this.body.cells,
      nodes,
      atNodes: atNodes.map((value) => scale.position(value)),
      inCells: inCells?.map((value) => scale.position(value)) ?? null,
      seen,
    }),
  );

  private readonly isoSurfaces = memo((field: Field, scale: Scale, share: number) =>
    scale.levels(share).map(({ position, sign }) => isoSurface(field, this.faces, position, sign)),
  );

  private readonly boundary = memo((nodes: Float32Array) => new Boundary(this.faces, nodes));
  private readonly section = memo((boundary: Boundary, axis: number, at: number) => boundary.section(axis, at));
  private readonly bandPaths = memo(bandPaths);
  private readonly flowLines = memo(flowLines);
  private readonly electrodes = memo(electrodesOn);
  private readonly sheet = memo(sheet);
  private readonly skin = memo(skin);
  private readonly slice = memo(slice);
}
