import { extent, format, plural, shareOf } from "../common/numbers";
import type { Report, Summary } from "../data/report";
import { movements, numbering } from "../geometry/electrodes";
import { element } from "./dom";

type Tone = "good" | "doubtful" | "bad";

interface Judgement {
  tone: Tone;
  headline: string;
  detail: string;
}

const endings = {
  converged: "Converged",
  stalled: "Stalled",
  "iteration-limit": "Ran out of iterations",
  interrupted: "Interrupted",
};

/** What the reader must know before trusting the image. */
export function verdict(report: Report): HTMLElement {
  const { summary } = report;
  const { tone, headline, detail } = summary.status ? judge(summary) : describe(report);
  const direction = numbering(report.body.electrodes);
  const mirror = summary.status ? " The data cannot confirm this: if the real ones run the other way, the image is mirrored." : "";
  const notes = [
    ...(direction ? [`The electrodes are numbered ${direction}, seen from above.${mirror}`] : []),
    ...reduction(report),
    ...summary.notes,
  ];
  const list = (className: string, texts: string[]) =>
    texts.length > 0 && element("ul", { className }, ...texts.map((text) => element("li", {}, text)));
  return element(
    "section",
    { id: "verdict", className: tone === "good" && summary.warnings.length ? "doubtful" : tone },
    element("h2", {}, headline + (summary.warnings.length ? ` Mind ${summary.warnings.length > 1 ? "the warnings" : "the warning"}.` : "")),
    element("p", {}, detail),
    list("findings", summary.findings ?? []),
    list("warnings", summary.warnings),
    element("dl", {}, ...figures(report).map(([name, value]) => element("div", {}, element("dt", {}, name), element("dd", {}, value)))),
    list("notes", notes),
  );
}

function reduction({ body: { nodes, reducedFrom } }: Report): string[] {
  if (!reducedFrom) return [];
  const share = shareOf(nodes.length / 3, reducedFrom);
  return [`This page draws the image on ${share} nodes, so its finest details are lost. conductivity.vtu has them all.`];
}

function judge({ status = "stalled", reason, iterations = 0, misfit, fit }: Summary): Judgement {
  const converged = status === "converged";
  const fits = fit === "good";
  // An older report holds no verdict on its fit, and is given none.
  const onFit = fit ? `, ${converged === fits ? "and" : "but"} ${fits ? "fits" : "does not fit"} the data to the noise` : "";
  const residuals =
    misfit == null ? "The residuals are not finite." : `The residuals are ${format(Math.sqrt(misfit), 2)} times the assumed noise.`;
  return {
    tone: fit === "poor" ? "bad" : converged && fits ? "good" : "doubtful",
    headline: `${endings[status]}${onFit}.`,
    detail: `It stopped after ${plural(iterations, "iteration")}${reason ? `: ${reason.replace(/\.$/, "")}` : ""}. ${residuals}`,
  };
}

function describe({ summary, readings }: Report): Judgement {
  const { dimension, cells } = summary.mesh;
  const mesh = dimension === 2 ? plural(cells, "triangle") : plural(cells, "tetrahedron", "tetrahedra");
  const electrodes = plural(summary.electrodes.length, "electrode");
  return readings
    ? {
        tone: "good",
        headline: `Simulated ${plural(readings.model.length, "reading")}.`,
        detail: `${plural(readings.patterns, "current pattern")} on ${electrodes}, solved on ${mesh}.`,
      }
    : {
        tone: "good",
        headline: `Meshed the body with ${electrodes}.`,
        detail: `The mesh has ${mesh}. Check the electrodes’ places and order before a run.`,
      };
}

function figures({ summary, body, iterations, main }: Report): [string, string][] {
  const rows: [string, string][] = [];
  if (summary.status) {
    rows.push(["Misfit (noise is 1)", format(summary.misfit)]);
    rows.push(["Relative residual", `${format(100 * (summary.relative_residual ?? Number.NaN), 2)} %`]);
  }
  // Of a change image, the conductivity itself says little.
  const change = body.arrays.find(({ name }) => name === main);
  if (change) {
    const [low, high] = extent([change.values]).map((value) => format(100 * value, 2));
    rows.push([`Range of ${change.name}`, `${low} to ${high} %`]);
  } else if (summary.command !== "mesh") {
    const [low, high] = extent([body.cellConductivity ?? body.conductivity]);
    rows.push(["Background", `${format(body.background)} S/m`]);
    if (high > low) rows.push(["Range", `${format(low)} to ${format(high)} S/m`]);
  }
  const furthest = Math.max(0, ...movements(iterations[0]?.electrodes, body.electrodes));
  if (furthest > 0)
    rows.push(["Electrodes moved", `up to ${furthest < 1 ? `${format(1000 * furthest, 2)} mm` : `${format(furthest, 2)} m`}`]);
  rows.push(["Nodes", summary.mesh.nodes.toLocaleString("en-GB")]);
  if (summary.seconds.total) rows.push(["Time", `${format(summary.seconds.total, 2)} s`]);
  return rows;
}
