// The frequencies of a sweep.
import { format, median } from "../common/numbers";
import type { Body, Report } from "./report";

export const frequencyName = (hertz: number) =>
  hertz >= 1e6 ? `${format(hertz / 1e6, 4)} MHz` : hertz >= 1e3 ? `${format(hertz / 1e3, 4)} kHz` : `${format(hertz, 4)} Hz`;

/** The report as if that frequency, which its body must have, had been imaged alone. */
export function atFrequency(report: Report, hertz: number): Report {
  if (report.body.spectrum?.find(({ frequency }) => frequency === hertz)?.isMain) return report;
  return { ...report, body: bodyAt(report.body, hertz), truth: report.truth && bodyAt(report.truth, hertz), flow: null };
}

function bodyAt(body: Body, hertz: number): Body {
  const image = body.spectrum?.find(({ frequency }) => frequency === hertz);
  // A true target that is known at one frequency has the same conductivity at all, but not the same phase.
  if (!image) return { ...body, arrays: body.arrays.filter(({ name }) => name === "permittivity") };
  const { conductivity, arrays } = image;
  const isSame = conductivity.every((value, node) => value === body.conductivity[node]);
  const seen = arrays.some(({ name }) => name === "seen") ? [] : body.arrays.filter(({ name }) => name === "seen");
  const own = isSame ? {} : { conductivity, cellConductivity: null, background: median(conductivity) };
  return { ...body, ...own, arrays: [...arrays, ...seen] };
}
