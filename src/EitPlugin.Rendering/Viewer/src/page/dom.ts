// The page is built from elements and text nodes only, never from markup, so that users' text stays text.
export type Child = Node | string | false | null | undefined;

const present = (children: Child[]) => children.filter((child): child is Node | string => Boolean(child));

export function element<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  properties: Partial<HTMLElementTagNameMap[K]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[K] {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...present(children));
  return node;
}

export function svg(tag: string, attributes: Record<string, string | number>, ...children: Child[]): SVGElement {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, String(value));
  node.append(...present(children));
  return node;
}

export const section = (id: string, heading: string, ...children: Child[]) =>
  element("section", { id }, element("h2", {}, heading), ...children);

/** Calls `draw` once the element has a width, and whenever that changes. */
export function onWidth(node: HTMLElement, draw: (width: number) => void): void {
  let drawn = 0;
  new ResizeObserver(() => {
    if (node.clientWidth === drawn || !node.clientWidth) return;
    drawn = node.clientWidth;
    requestAnimationFrame(() => draw(drawn));
  }).observe(node);
}
