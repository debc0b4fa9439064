// The frequencies of a sweep.
import { format, median } from "../common/numbers";
import { valuesOf } from "./fields";
import type { Body, Image, Report } from "./report";

/** In F/m. */
const vacuum = 8.8541878e-12;

export const frequencyName = (hertz: number) =>
  hertz >= 1e6 ? `${format(hertz / 1e6, 4)} MHz` : hertz >= 1e3 ? `${format(hertz / 1e3, 4)} kHz` : `${format(hertz, 4)} Hz`;

/** The report as if that frequency, which its body must have, had been imaged alone. */
export function atFrequency(report: Report, hertz: number): Report {
  if (report.body.spectrum?.find(({ frequency }) => frequency === hertz)?.isMain) return report;
  return { ...report, body: bodyAt(report.body, hertz), truth: report.truth && bodyAt(report.truth, hertz), flow: null };
}

function bodyAt(body: Body, hertz: number): Body {
  const image = body.spectrum?.find(({ frequency }) => frequency === hertz);
  if (!image || body.cellArrays?.length) return targetAt(body, hertz);
  const { conductivity, arrays } = image;
  const isSame = conductivity.every((value, node) => value === body.conductivity[node]);
  const seen = arrays.some(({ name }) => name === "seen") ? [] : body.arrays.filter(({ name }) => name === "seen");
  const own = isSame ? {} : { conductivity, cellConductivity: null, background: median(conductivity) };
  return { ...body, ...own, arrays: [...arrays, ...seen] };
}

/** A known target has the same conductivity and permittivity at every frequency, and the rest follows from those. */
function targetAt(body: Body, hertz: number): Body {
  const arraysOf = (image: Image): Image["arrays"] => {
    const permittivity = valuesOf(image, "permittivity");
    if (!permittivity) return [];
    const of = (combine: (imaginary: number, real: number) => number) =>
      permittivity.map((relative, i) => combine(2 * Math.PI * hertz * vacuum * relative, image.conductivity[i]));
    return [
      { name: "modulus", values: of(Math.hypot) },
      { name: "phase", values: of((imaginary, real) => (180 * Math.atan2(imaginary, real)) / Math.PI) },
      { name: "permittivity", values: permittivity },
    ];
  };
  const { cellConductivity: conductivity, cellArrays: arrays = [] } = body;
  return { ...body, arrays: arraysOf(body), cellArrays: conductivity ? arraysOf({ conductivity, arrays }) : [] };
}
