// What the arrays of an image mean.
import type { Image, Report } from "./report";

/** They compare the conductivity with a reference's, so every iteration and frame has them. `sign` is +1 if they rise with it. */
const changes = new Map([
  ["change", { sign: 1, label: "Relative change in conductivity" }],
  ["tidal", { sign: -1, label: "Relative fall in conductivity with air" }],
]);

export const changeOf = (field: string | null) => changes.get(field ?? "");

const quantities = new Map([
  [null, { label: "Conductivity (S/m)", unit: " S/m" }],
  ["modulus", { label: "Modulus of the admittivity (S/m)", unit: " S/m" }],
  ["phase", { label: "Phase (°)", unit: "°" }],
  ["phase_change", { label: "Change in phase (°)", unit: "°" }],
  ["phase_uncertainty", { label: "Uncertainty of the phase (°)", unit: "°" }],
  ["permittivity", { label: "Relative permittivity", unit: "" }],
]);

export const labelOf = (field: string | null) => changeOf(field)?.label ?? quantities.get(field)?.label ?? field ?? "";

/** As it follows a number. */
export const unitOf = (field: string | null) => quantities.get(field)?.unit ?? "";

export const valuesOf = ({ conductivity, arrays }: Image, field: string | null) =>
  field === null ? conductivity : arrays.find(({ name }) => name === field)?.values;

/** Whether iterations and frames can show a field. */
export const followsSteps = ({ baseline }: Report, field: string | null) => field === null || Boolean(baseline && changeOf(field));

/** Such a field's value at a node, from the conductivity there. */
export function fromConductivity({ baseline }: Report, field: string | null): (sigma: number, node: number) => number {
  const change = changeOf(field);
  return change && baseline ? (sigma, node) => change.sign * (sigma / baseline[node] - 1) : (sigma) => sigma;
}

/** Where only a change was measured, the phase itself says as little as the conductivity. */
export const phaseOf = ({ main, body }: Report) => (main && valuesOf(body, "phase_change") ? "phase_change" : "phase");
