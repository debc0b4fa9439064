import { changeOf, followsSteps, phaseOf } from "../data/fields";
import type { Report } from "../data/report";
import type { Figure } from "../figure/figure";
import { firstLook } from "../figure/sight";
import { homeCamera, type Show, tellingSlice } from "../figure/view";
import { extentAlong } from "../geometry/vector";
import type { Choice } from "./choice";
import { type Child, element } from "./dom";

const group = (name: string, ...children: Child[]) => element("fieldset", {}, element("legend", {}, name), ...children);

const row = (...children: Child[]) => element("div", { className: "row" }, ...children);

const button = (text: string, onclick: () => void) => element("button", { type: "button", onclick }, text);

export function controls(report: Report, figure: Figure, choice: Choice): HTMLElement {
  const solid = report.body.dimension === 3;
  const [panel] = figure.panels;
  const toggle = (key: "mesh" | "numbers" | "first" | "curves" | "fade" | "whole", text: string) => {
    const box = element("input", { type: "checkbox", checked: choice.view[key], onchange: () => choice.change({ [key]: box.checked }) });
    return element("label", {}, box, text);
  };
  const save = () => {
    const name = report.summary.title.replace(/[^\p{L}\p{N}_-]+/gu, "-") || "figure";
    element("a", { download: `${name}.png`, href: figure.print(choice.view).toDataURL("image/png") }).click();
  };
  const look = (azimuth: number, elevation: number) => () => choice.change({ ...homeCamera(), azimuth, elevation });
  const reset = button("Reset", () => choice.change(homeCamera()));
  return element(
    "div",
    { className: "controls" },
    figure.coloured && colourControls(report, figure, choice),
    ...(solid ? solidControls(report, choice) : []),
    report.flow && flowControls(report.flow, choice),
    group(
      "Draw",
      toggle("numbers", "Electrode numbers"),
      (panel.first.length > 0 || panel.model !== null) &&
        toggle("first", panel.model ? "Model’s body and electrodes" : "Initial electrodes"),
      panel.curves !== null && toggle("curves", "Initial and final geometry"),
      panel.seen !== null && toggle("fade", "Fade what the data do not see"),
      toggle("mesh", "Mesh"),
    ),
    group(
      "View",
      solid && row(button("Top", look(-90, 90)), button("Front", look(-90, 0)), button("Side", look(0, 0))),
      panel.frames.first !== panel.frames.whole && toggle("whole", "Whole body"),
      row(reset, button("Save picture", save)),
      element("small", {}, `${solid ? "Drag to turn, Shift and drag to move" : "Drag to move"}, Ctrl and scroll to zoom.`),
    ),
  );
}

/** Buttons of which one is pressed. */
function options<T>(choice: Choice, entries: [T, string][], current: () => T, choose: (value: T) => void): HTMLElement {
  const buttons = entries.map(([value, text]) => {
    const node = button(text, () => choose(value));
    choice.watch(() => node.setAttribute("aria-pressed", String(current() === value)));
    return node;
  });
  return element("div", { className: "row options" }, ...buttons);
}

function colourControls(report: Report, figure: Figure, choice: Choice): HTMLElement {
  const { view } = choice;
  const names = report.body.arrays.map(({ name }) => name);
  const field = element("select", { ariaLabel: "Field" }, ...["conductivity", ...names].map((name) => element("option", {}, name)));
  const show = (name: string | null) =>
    choice.change({ field: name, logarithmic: name === null, range: null, step: followsSteps(report, name) ? view.step : null });
  field.onchange = () => show(names[field.selectedIndex - 1] ?? null);
  const parts: [string | null, string][] = [
    report.main ? [report.main, "Change"] : [null, "Conductivity"],
    [phaseOf(report), "Phase"],
    ["permittivity", "Permittivity"],
  ];
  const held = parts.filter(([name]) => name === null || names.includes(name));
  const quantity = held.length > 1 && options(choice, held, () => view.field, show);
  choice.watch(() => {
    field.selectedIndex = names.indexOf(view.field ?? "") + 1;
  });

  const ends = ["Lowest value", "Highest value"].map((ariaLabel) => element("input", { type: "number", step: "any", ariaLabel }));
  for (const end of ends)
    end.onchange = () => {
      const [low, high] = ends.map((input) => input.valueAsNumber);
      choice.change({ range: low < high ? [low, high] : view.range });
    };
  const automatic = button("Auto", () => choice.change({ range: null }));
  choice.watch(() => {
    const { range } = figure.scale(view);
    const digits = Math.min(8, 3 + Math.max(0, Math.floor(Math.log10(Math.abs(range[1]) / (range[1] - range[0])))));
    for (const [i, end] of ends.entries()) end.value = String(view.range?.[i] ?? Number(range[i].toPrecision(digits)));
    automatic.disabled = view.range === null;
  });

  const scales: [boolean, string][] = [
    [true, "Logarithmic"],
    [false, "Linear"],
  ];
  const scale = options(
    choice,
    scales,
    () => figure.scale(view).logarithmic,
    (logarithmic) => choice.change({ logarithmic }),
  );
  choice.watch(() => {
    scale.hidden = changeOf(view.field) !== undefined || view.field === "phase" || view.field === "phase_change";
  });
  return group("Colours", quantity, names.length > 0 && field, scale, row(...ends, automatic));
}

function flowControls({ count, patterns }: NonNullable<Report["flow"]>, choice: Choice): HTMLElement {
  const names = ["None", ...patterns.map(({ number }) => `Pattern ${number}`)];
  const pattern = element("select", { ariaLabel: "Pattern" }, ...names.map((name) => element("option", {}, name)));
  pattern.selectedIndex = 1;
  pattern.onchange = () => choice.change({ pattern: patterns[pattern.selectedIndex - 1]?.number ?? null });
  const thinned = patterns.length < count && `This page holds ${patterns.length} of the ${count} patterns; conductivity.vtu has them all.`;
  return group("Equipotentials and current", pattern, thinned && element("small", {}, thinned));
}

function solidControls(report: Report, choice: Choice): HTMLElement[] {
  const { body } = report;
  const { view } = choice;
  const shows: [Show, string][] = [
    ["both", "Slice and iso-surfaces"],
    ["slice", "Slice"],
    ["iso", "Iso-surfaces"],
    ["surface", "Outer surface"],
  ];
  const show = element(
    "select",
    { ariaLabel: "Show" },
    ...shows.map(([value, text]) => element("option", { value, selected: value === view.show }, text)),
  );
  show.onchange = () => choice.change({ show: show.value as Show });

  const extents = (nodes: Float32Array) => [0, 1, 2].map((axis) => extentAlong(nodes, axis));
  const [first, whole] = [extents(firstLook(body) ?? body.nodes), extents(body.nodes)];
  const travel = () => (view.whole ? whole : first)[view.axis];
  const axes = [..."xyz"].map((name, axis): [number, string] => [axis, name]);
  const at = element("input", { type: "range", ariaLabel: "Slice position", min: "0", max: "200" });
  at.oninput = () => {
    const [low, high] = travel();
    choice.change({ at: low + ((high - low) * at.valueAsNumber) / 200 });
  };
  const axis = options(
    choice,
    axes,
    () => view.axis,
    (chosen) => choice.change({ axis: chosen, at: tellingSlice(report, chosen) }),
  );
  const level = element("input", { type: "range", ariaLabel: "Iso-surface level", min: "5", max: "95", value: String(100 * view.level) });
  level.oninput = () => choice.change({ level: level.valueAsNumber / 100 });

  const [slice, iso] = [group("Slice across", axis, at), group("Iso-surface level", level)];
  choice.watch(() => {
    const [low, high] = travel();
    at.valueAsNumber = Math.round((200 * (view.at - low)) / (high - low));
    slice.hidden = view.show === "iso" || view.show === "surface";
    iso.hidden = view.show === "slice" || view.show === "surface";
  });
  return [group("Show", show), slice, iso];
}
