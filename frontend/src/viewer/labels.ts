/** Finds room for names beside their points. */

export interface Rectangle {
  left: number;
  top: number;
  width: number;
  height: number;
}

export const LABEL_HEIGHT_PX = 20;
const GAP_PX = 26;
const ROWS = [0, 1, -1, 2, -2, 3, -3];

export function overlaps(a: Rectangle, b: Rectangle): boolean {
  return a.left < b.left + b.width && b.left < a.left + a.width && a.top < b.top + b.height && b.top < a.top + a.height;
}

/** The free place nearest to the point, on its right if that can be. Undefined if all around it is taken. */
export function roomFor(
  x: number,
  y: number,
  width: number,
  taken: Rectangle[],
  view: Rectangle,
): Rectangle | undefined {
  return [x + GAP_PX, x - GAP_PX - width]
    .flatMap((left) =>
      ROWS.map((row) => ({ left, top: y + (row - 0.5) * (LABEL_HEIGHT_PX + 2), width, height: LABEL_HEIGHT_PX })),
    )
    .filter(
      ({ left, top }) => left >= 0 && top >= 0 && left + width <= view.width && top + LABEL_HEIGHT_PX <= view.height,
    )
    .find((place) => !taken.some((other) => overlaps(place, other)));
}
