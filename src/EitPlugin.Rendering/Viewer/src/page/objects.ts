import type { Report } from "../data/report";
import { element, section } from "./dom";
import { typeset } from "./estimates";
import { type Column, table } from "./table";

/** The distinct objects that the prior found, largest first. */
export function objects({ objects: rows = [] }: Report): HTMLElement | false {
  const [first] = rows;
  if (!first) return false;
  const coordinate = (_: string, axis: number): Column => [`${"xyz"[axis]} (m)`, rows.map(({ centre }) => typeset(centre[axis] ?? ""))];
  const columns: Column[] = [
    ["Object", rows.map((_, k) => `${k + 1}`)],
    ["Conductivity (S/m)", rows.map(({ conductivity }) => typeset(conductivity))],
    ["Phase (°)", rows.map(({ phase }) => typeset(phase ?? ""))],
    ["Volume (m³)", rows.map(({ volume }) => typeset(volume))],
    ...first.centre.map(coordinate),
  ];
  const note = "± is one standard deviation, if these are the right objects. A smaller and stronger one often fits nearly as well.";
  return section("objects", "Objects", table(columns), element("small", {}, note));
}
