export interface Link {
  from: HTMLElement;
  to: HTMLElement;
  strength: number;
  kind: 'plain' | 'uses' | 'used-by';
}

const SVG = 'http://www.w3.org/2000/svg';
const TIP = 5;

export const createCanvas = (): SVGSVGElement => document.createElementNS(SVG, 'svg');

/** From edge to edge, ending in an arrowhead. Two boxes in one row are joined by an arc beneath them. */
function curve(from: DOMRect, to: DOMRect, origin: DOMRect): string {
  const isLevel = Math.abs(from.top - to.top) < from.height / 2;
  const leaves = isLevel || to.top > from.top ? 1 : -1;
  const arrives = isLevel ? 1 : -leaves;
  // Each end leans towards the other, so that many lines fan out along an edge.
  const port = (box: DOMRect, other: DOMRect, side: number): [x: number, y: number] => {
    const middle = box.left + box.width / 2;
    const lean = Math.tanh((other.left + other.width / 2 - middle) / 240) * box.width * 0.38;
    return [middle + lean - origin.left, (side > 0 ? box.bottom : box.top) - origin.top];
  };
  const [[x1, y1], [x2, y2]] = [port(from, to, leaves), port(to, from, arrives)];
  const bend = isLevel ? 20 : Math.max(14, Math.abs(y2 - y1) / 2);
  const head = `m-3 ${arrives * TIP}l3 ${-arrives * TIP}l3 ${arrives * TIP}`;
  return `M${x1} ${y1}C${x1} ${y1 + leaves * bend} ${x2} ${y2 + arrives * bend} ${x2} ${y2}${head}`;
}

export function drawLinks(canvas: SVGSVGElement, links: readonly Link[]): void {
  const origin = canvas.getBoundingClientRect();
  const paths = links.map(({ from, to, strength, kind }) => {
    const path = document.createElementNS(SVG, 'path');
    path.setAttribute('d', curve(from.getBoundingClientRect(), to.getBoundingClientRect(), origin));
    path.setAttribute('class', kind);
    path.setAttribute('stroke-width', String(Math.min(0.9 + strength * 0.15, 1.9)));
    return path;
  });
  canvas.replaceChildren(...paths);
}

const DIRECTIONS: Record<string, [x: number, y: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** The box that an arrow key leads to. */
export function boxTowards(
  key: string,
  from: HTMLElement,
  boxes: readonly HTMLElement[],
): HTMLElement | undefined {
  const [x, y] = DIRECTIONS[key] ?? [0, 0];
  if (x !== 0) return boxes[boxes.indexOf(from) + x];
  const here = from.getBoundingClientRect();
  const ahead = boxes
    .map((box) => {
      const { top, left, width } = box.getBoundingClientRect();
      return {
        box,
        down: (top - here.top) * y,
        aside: Math.abs(left + width / 2 - here.left - here.width / 2),
      };
    })
    .filter(({ down }) => down > here.height / 2);
  return ahead.sort((a, b) => Math.round(a.down - b.down) || a.aside - b.aside)[0]?.box;
}
