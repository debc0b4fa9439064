import type { Spot } from "./camera";
import { ink } from "./colours";

export interface Stroke {
  colour: string;
  width: number;
  dash?: number[];
  fill?: string | CanvasGradient;
}

export interface Lettering {
  size?: number;
  colour?: string;
  bold?: boolean;
  align?: CanvasTextAlign;
  /** A white edge, for text that lies over the body. */
  halo?: boolean;
  /** Longer text is cut short. */
  room?: number;
  /** Reading upward. */
  upright?: boolean;
}

/** Lines and text on the figure's canvas, which draws them more finely than WebGL. */
export class Pen {
  constructor(readonly context: CanvasRenderingContext2D) {}

  lines(paths: Spot[][], { colour, width, dash = [], fill }: Stroke): void {
    const { context } = this;
    context.beginPath();
    for (const path of paths) {
      context.moveTo(...path[0]);
      for (const spot of path.slice(1)) context.lineTo(...spot);
    }
    if (fill) {
      context.fillStyle = fill;
      context.fill("evenodd");
    }
    Object.assign(context, { strokeStyle: colour, lineWidth: width, lineJoin: "round" });
    context.setLineDash(dash);
    context.stroke();
  }

  dot([x, y]: Spot, radius: number, colour: string): void {
    this.context.beginPath();
    this.context.arc(x, y, radius, 0, 2 * Math.PI);
    this.context.fillStyle = colour;
    this.context.fill();
  }

  arrow(from: Spot, to: Spot, colour: string): void {
    const angle = Math.atan2(to[1] - from[1], to[0] - from[0]);
    const barb = (turn: number): Spot => [to[0] - 5 * Math.cos(angle + turn), to[1] - 5 * Math.sin(angle + turn)];
    this.lines([[from, to]], { colour, width: 1 });
    this.lines([[to, barb(0.4), barb(-0.4), to]], { colour, width: 0.6, fill: colour });
  }

  text(text: string, [x, y]: Spot, lettering: Lettering = {}): void {
    const { context } = this;
    const { colour = ink, align = "center", room = Infinity } = lettering;
    let shown = text.slice(0, 300);
    while (shown.length > 1 && this.measure(shown, lettering) > room) shown = `${shown.slice(0, -2)}…`;
    context.save();
    context.translate(x, y);
    if (lettering.upright) context.rotate(-Math.PI / 2);
    Object.assign(context, { font: font(lettering), textAlign: align, textBaseline: "middle", fillStyle: colour });
    Object.assign(context, { strokeStyle: "#ffffffd0", lineWidth: 3, lineJoin: "round" });
    context.setLineDash([]);
    if (lettering.halo) context.strokeText(shown, 0, 0);
    context.fillText(shown, 0, 0);
    context.restore();
  }

  measure(text: string, lettering: Lettering = {}): number {
    this.context.font = font(lettering);
    return this.context.measureText(text).width;
  }
}

const font = ({ size = 12, bold }: Lettering) => `${bold ? "bold " : ""}${size}px Helvetica, Arial, "Liberation Sans", sans-serif`;
