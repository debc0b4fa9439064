// The document that a report carries, as ReportData.cs writes it. Every format ever written must stay readable here,
// so a key that was added later is optional.

export interface Report {
  format: 1;
  summary: Summary;
  estimates?: Estimate[];
  objects?: { centre: string[]; volume: string; conductivity: string; phase?: string | null }[];
  body: Body;
  /** The array to show first, if that is not the conductivity. */
  main?: string | null;
  /** The conductivity of the reference, at the nodes. */
  baseline?: Float32Array | null;
  recording?: Recording | null;
  /** The potentials of some or all of the `count` current patterns, at the nodes. */
  flow?: { count: number; patterns: { number: number; potential: Float32Array }[] } | null;
  truth: Body | null;
  trueContacts: (number | null)[] | null;
  /** The model's body, when `body` is the recovered one. */
  model: Grid | null;
  /** The edges of the band round a recovered body's boundary, which share their segments or triangles. */
  band?: { faces: Int32Array; inner: Float32Array; outer: Float32Array } | null;
  /** The script's curves, when its constants were estimated. */
  curves?: { first: Polylines; final: Polylines } | null;
  iterations: Step[];
  frames: Step[];
  readings: Readings | null;
}

/** A named number that the run found, in the words of EstimateText.cs. */
export interface Estimate {
  name: string;
  guess: string;
  found: string;
  unit: string;
}

/** Line k runs through the points from ends[k - 1] up to ends[k]. */
export interface Polylines {
  points: Float32Array;
  ends: Int32Array;
}

export interface Grid {
  dimension: 2 | 3;
  nodes: Float32Array;
  cells: Int32Array;
}

/** Values at the nodes. */
export interface Image {
  conductivity: Float32Array;
  arrays: { name: string; values: Float32Array }[];
}

export interface Body extends Grid, Image {
  /** The number of nodes of the result's mesh, if this one has only some of them. */
  reducedFrom?: number | null;
  background: number;
  cellConductivity: Float32Array | null;
  /** A known target's arrays in its cells. */
  cellArrays?: Image["arrays"];
  electrodes: Outlines;
  /** The images of a sweep, by rising frequency. */
  spectrum?: SpectralImage[];
}

export interface SpectralImage extends Image {
  /** In hertz. */
  frequency: number;
  /** Whether it is the body's own image. */
  isMain: boolean;
}

/** Electrode m has the pairs of indices into `points` that lie in `segments` from ends[m - 1] up to ends[m]. */
export interface Outlines {
  centres: Float32Array;
  points: Float32Array;
  segments: Int32Array;
  ends: Int32Array;
}

/** An iteration or a frame. */
export interface Step {
  number: number;
  conductivity: Float32Array;
  /** From the body's nodes to where they lay at this step. */
  shifts?: Float32Array | null;
  electrodes?: Outlines;
}

/** Every frame that was imaged, though `frames` may hold only some of their images. */
export interface Recording {
  /** Frames a second, and the number of the frame that times count from. */
  rate: number | null;
  start: number;
  numbers: Int32Array;
  misfits: Float32Array;
  /** Whether the result's folder has all the images. */
  isSaved: boolean;
  breathing: Breathing | null;
}

/** Breath k goes in from the index starts[k] of the waveform to peaks[k]. */
export interface Breathing {
  numbers: Int32Array;
  waveform: Float32Array;
  starts: Int32Array;
  peaks: Int32Array;
  measures: { name: string; text: string }[];
}

/** Matrices row after row. Readings have a row for each pattern; `currents` and `measure` have a column for each electrode. */
export interface Readings {
  patterns: number;
  model: Float32Array;
  measured: Float32Array | null;
  /** Of complex readings, whose real parts those two are. */
  imaginary?: { model: Float32Array; measured: Float32Array | null } | null;
  deviations: Float32Array | null;
  currents: Float32Array | null;
  measure: Float32Array | null;
}

/** summary.json, in which a number that is not finite is null. */
export interface Summary {
  command: "reconstruct" | "simulate" | "mesh";
  title: string;
  status?: "converged" | "stalled" | "iteration-limit" | "interrupted";
  reason?: string;
  iterations?: number;
  misfit?: number | null;
  /** The run's own verdict on the misfit. The viewer forms none. */
  fit?: "good" | "doubtful" | "poor";
  relative_residual?: number | null;
  mesh: { dimension: number; nodes: number; cells: number };
  /** What the run found out, in plain sentences. */
  findings?: string[];
  /** The settings that the run chose from the data, by table and key. */
  learned?: Record<string, Record<string, unknown>>;
  warnings: string[];
  notes: string[];
  electrodes: {
    centre: number[];
    width: number;
    height: number | null;
    contact: number | null;
    contact_phase?: number;
    excluded: boolean;
  }[];
  history?: { iteration: number; cost: number | null; misfit: number | null; step_length: number; remeshed: boolean; seconds: number }[];
  frames?: { frame: number; misfit: number | null }[];
  frequencies?: number[];
  seconds: Record<string, number>;
  settings: Record<string, unknown>;
  versions: Record<string, string>;
}
