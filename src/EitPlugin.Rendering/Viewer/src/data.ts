// The document that a report carries, as ReportData.cs writes it. Every format ever written must stay readable here.
import { unzlibSync } from "fflate";

export interface Report {
  format: 1;
  summary: Summary;
  body: Body;
  truth: Body | null;
  trueContacts: (number | null)[] | null;
  /** The model's body, when `body` is the recovered one. */
  model: Grid | null;
  iterations: Step[];
  frames: Step[];
  readings: Readings | null;
}

export interface Grid {
  dimension: 2 | 3;
  nodes: Float32Array;
  cells: Int32Array;
}

export interface Body extends Grid {
  background: number;
  conductivity: Float32Array;
  cellConductivity: Float32Array | null;
  arrays: { name: string; values: Float32Array }[];
  electrodes: Outlines;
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

/** Matrices row after row. Readings have a row for each pattern; `currents` and `measure` have a column for each electrode. */
export interface Readings {
  patterns: number;
  model: Float32Array;
  measured: Float32Array | null;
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
  relative_residual?: number | null;
  mesh: { dimension: number; nodes: number; cells: number };
  warnings: string[];
  notes: string[];
  electrodes: { centre: number[]; width: number; height: number | null; contact: number | null; excluded: boolean }[];
  history?: { iteration: number; cost: number | null; misfit: number | null; step_length: number; remeshed: boolean; seconds: number }[];
  frames?: { frame: number; misfit: number | null }[];
  seconds: Record<string, number>;
  settings: Record<string, unknown>;
  versions: Record<string, string>;
}

interface Packed {
  packed: "i32" | "f32" | "u16";
  bytes: string;
  origin: number;
  step: number;
  logarithmic: boolean;
}

/** Replaces every packed array in a parsed report. The summary holds users' keys and no arrays, and is left alone. */
export function unpackReport(stored: unknown): Report {
  const { summary, ...rest } = stored as Report;
  return { ...(revive(rest) as Report), summary };
}

function revive(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(revive);
  if ("packed" in value) return unpack(value as Packed);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, revive(item)]));
}

function unpack({ packed, bytes, origin, step, logarithmic }: Packed): Float32Array | Int32Array {
  const text = atob(bytes);
  const compressed = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) compressed[i] = text.charCodeAt(i);
  const planes = text ? unzlibSync(compressed) : compressed;

  const size = packed === "u16" ? 2 : 4;
  const raw = new Uint8Array(planes.length);
  for (let plane = 0, next = 0; plane < size; plane++) for (let i = plane; i < raw.length; i += size) raw[i] = planes[next++];

  if (packed === "i32") return new Int32Array(raw.buffer);
  if (packed === "f32") return new Float32Array(raw.buffer);
  return new Float32Array(new Uint16Array(raw.buffer)).map((level) =>
    logarithmic ? Math.exp(origin + level * step) : origin + level * step,
  );
}
