import { extent, format, formatLength } from "../common/numbers";
import { contactHeading } from "../data/contacts";
import type { Report } from "../data/report";
import { movements } from "../geometry/electrodes";
import { element, section } from "./dom";
import { type Column, table } from "./table";

export function tables(report: Report): HTMLElement[] {
  const { history, learned = {}, seconds, settings, versions } = report.summary;
  const iterations: Column[] | undefined = history && [
    ["Iteration", history.map((step) => String(step.iteration))],
    ["Cost", history.map((step) => format(step.cost, 5))],
    ["Misfit", history.map((step) => format(step.misfit, 4))],
    ["Step length", history.map((step) => (step.iteration ? format(step.step_length) : ""))],
    ["New mesh", history.map((step) => (step.remeshed ? "yes" : ""))],
    ["Time (s)", history.map((step) => step.seconds.toFixed(2))],
  ];
  const times = Object.fromEntries(Object.entries(seconds).map(([stage, time]) => [stage, `${time.toFixed(3)} s`]));
  // The start of a commit's hash is enough to tell it.
  const releases = Object.fromEntries(Object.entries(versions).map(([name, text]) => [name, text.replace(/(\+\w{7})\w{33}$/, "$1")]));
  const loose = Object.entries(settings).filter(([, value]) => !isTable(value));
  const blocks = [
    pairs("Case", Object.fromEntries(loose)),
    ...Object.entries(settings).map(([name, value]) => isTable(value) && pairs(`[${name}]`, value)),
    pairs("Time", times),
    pairs("Versions", releases),
  ];
  return [
    section(
      "tables",
      "Tables",
      folded("Electrodes", electrodeColumns(report)),
      iterations && folded("Iterations", iterations),
      learnedTable(learned),
    ),
    section("settings", "Settings", element("div", { className: "blocks" }, ...blocks)),
  ];
}

function learnedTable(learned: Record<string, Record<string, unknown>>): HTMLElement | false {
  const rows = Object.entries(learned).flatMap(([name, values]) =>
    Object.entries(values).map(([key, value]) => ({ setting: `[${name}] ${key}`, value: spell(value) })),
  );
  const columns: Column[] = [
    ["Setting", rows.map(({ setting }) => setting)],
    ["Value", rows.map(({ value }) => value)],
  ];
  return rows.length > 0 && folded("Learned from the data", columns);
}

function electrodeColumns({ summary: { electrodes }, body, iterations }: Report): Column[] {
  const [low, high] = extent([body.nodes]);
  const length = (value: number | null) => (value === null ? "" : formatLength(value, high - low));
  const moves = movements(iterations[0]?.electrodes, body.electrodes);
  return [
    ["Electrode", electrodes.map(({ excluded }, m) => `${m + 1}${excluded ? " (excluded)" : ""}`)],
    ...[..."xyz".slice(0, body.dimension)].map(
      (name, axis): Column => [`${name} (m)`, electrodes.map(({ centre }) => length(centre[axis]))],
    ),
    ["Width (m)", electrodes.map(({ width }) => length(width))],
    ["Height (m)", electrodes.map(({ height }) => length(height))],
    ["Moved (m)", moves.some(Boolean) ? moves.map(length) : []],
    [contactHeading(electrodes), electrodes.map(({ contact }) => (contact === null ? "" : format(contact)))],
    ["Contact’s phase (°)", electrodes.map(({ contact_phase: phase }) => (phase === undefined ? "" : format(phase)))],
  ];
}

/** A table that opens on request. */
const folded = (name: string, columns: Column[]) => element("details", {}, element("summary", {}, name), table(columns));

function pairs(name: string, values: Record<string, unknown>): HTMLElement | false {
  const items = Object.entries(values).flatMap(([key, value]) => [element("dt", {}, key), element("dd", {}, spell(value))]);
  return items.length > 0 && element("div", {}, element("h3", {}, name), element("dl", {}, ...items));
}

const isTable = (value: unknown): value is Record<string, unknown> => typeof value === "object" && value !== null && !Array.isArray(value);

function spell(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(spell).join(", ")}]`;
  if (isTable(value))
    return `{ ${Object.entries(value)
      .map(([key, item]) => `${key} = ${spell(item)}`)
      .join(", ")} }`;
  return String(typeof value === "number" && !Number.isInteger(value) ? Number(value.toPrecision(6)) : value);
}
