import { clamp, format, formatLength } from "../common/numbers";
import { unitOf } from "../data/fields";
import type { Drawn } from "../figure/figure";
import { probe } from "../figure/probe";
import { homeCamera } from "../figure/view";
import type { Choice } from "./choice";
import { element } from "./dom";

/** A pointer that has moved by fewer pixels while it was held has clicked. */
const steady = 4;

/**
 * Lets the pointer and the keys turn, move and zoom the figure, and lets a click choose a place if `picks`.
 * Returns the label that tells the value under the pointer.
 */
export function followPointer(
  canvas: HTMLCanvasElement,
  choice: Choice,
  drawn: () => Drawn[],
  hasValues: boolean,
  picks: boolean,
): HTMLElement {
  const { view } = choice;
  const label = element("div", { className: "probe", hidden: true });

  function drag(right: number, down: number, shifted: boolean): void {
    if (drawn()[0]?.camera.flat || shifted) choice.change({ pan: [view.pan[0] + right, view.pan[1] + down] });
    else choice.change({ azimuth: view.azimuth - right / 2, elevation: clamp(view.elevation + down / 2, -90, 90) });
  }

  function magnify(factor: number): void {
    const zoom = clamp(view.zoom * factor, 0.5, 200);
    choice.change({ zoom, pan: [(view.pan[0] * zoom) / view.zoom, (view.pan[1] * zoom) / view.zoom] });
  }

  function tell({ offsetX: x, offsetY: y }: PointerEvent): void {
    label.hidden = true;
    for (const panel of drawn()) {
      const found = probe(panel, [x, y]);
      if (!found) continue;
      const place = found.point.slice(0, panel.camera.flat ? 2 : 3).map((coordinate) => formatLength(coordinate, panel.camera.size));
      const value = hasValues ? `${format(found.value, 4)}${unitOf(view.field)}` : "";
      label.replaceChildren(element("strong", {}, value), ` at (${place.join(", ")}) m`);
      label.hidden = false;
      label.style.left = `${clamp(x - label.offsetWidth / 2, 0, canvas.clientWidth - label.offsetWidth)}px`;
      label.style.top = `${y - 40}px`;
    }
  }

  let held: PointerEvent | null = null;
  let travelled = 0;
  canvas.onclick = ({ offsetX: x, offsetY: y }) => {
    if (!picks || travelled > steady) return;
    const [found] = drawn().flatMap((panel) => probe(panel, [x, y]) ?? []);
    choice.change({ place: found?.point ?? null });
  };
  canvas.onpointerdown = (event) => {
    [held, travelled] = [event, 0];
    canvas.setPointerCapture(event.pointerId);
    tell(event);
  };
  canvas.onlostpointercapture = () => {
    held = null;
  };
  canvas.onpointermove = (event) => {
    if (!held) return tell(event);
    if (event.pointerId !== held.pointerId) return;
    label.hidden = true;
    travelled += Math.hypot(event.clientX - held.clientX, event.clientY - held.clientY);
    drag(event.clientX - held.clientX, event.clientY - held.clientY, event.shiftKey);
    held = event;
  };
  canvas.onpointerleave = (event) => {
    if (event.pointerType !== "touch") label.hidden = true;
  };
  canvas.ondblclick = () => choice.change(homeCamera());
  // The plain wheel is left to scroll the page. A pinch on a touchpad arrives as the wheel with Ctrl.
  canvas.onwheel = (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    magnify(Math.exp(-clamp(event.deltaY, -30, 30) / 150));
  };
  canvas.onkeydown = (event) => {
    const right = Number(event.key === "ArrowRight") - Number(event.key === "ArrowLeft");
    const down = Number(event.key === "ArrowDown") - Number(event.key === "ArrowUp");
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (right || down) drag(20 * right, 20 * down, event.shiftKey);
    else if (event.key === "+" || event.key === "-") magnify(event.key === "+" ? 1.25 : 0.8);
    else return;
    event.preventDefault();
  };
  return label;
}
