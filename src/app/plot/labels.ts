export interface Point {
  x: number;
  y: number;
}

export interface Box {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

export const LABEL_SIZE = 11;
const MARK_RADIUS = 5;
/** Right, left, the diagonals, then above and below. */
const DIRECTIONS = [0, 180, -45, -135, 45, 135, -90, 90].map((degrees) => (degrees * Math.PI) / 180);
const GAPS = [7, 18, 32];

function around({ x, y }: Point, halfWidth: number, halfHeight: number): Box {
  return { left: x - halfWidth, right: x + halfWidth, top: y - halfHeight, bottom: y + halfHeight };
}

function overlap(a: Box, b: Box): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

/**
 * Each label's offset from its point, in pixels: the nearest place inside `area` that covers no labelled
 * point and no earlier label. A label with no such place gets null.
 */
export function placeLabels(
  labels: (Point & { text: string })[],
  area: Box,
): ((Point & { far: boolean }) | null)[] {
  const taken = labels.map((point) => around(point, MARK_RADIUS, MARK_RADIUS));
  return labels.map(({ x, y, text }) => {
    const [halfWidth, halfHeight] = [text.length * LABEL_SIZE * 0.3 + 1, LABEL_SIZE * 0.6];
    for (const gap of GAPS) {
      for (const angle of DIRECTIONS) {
        const offset = { x: Math.cos(angle) * (gap + halfWidth), y: Math.sin(angle) * (gap + halfHeight) };
        const box = around({ x: x + offset.x, y: y + offset.y }, halfWidth, halfHeight);
        const inside =
          box.left >= area.left &&
          box.right <= area.right &&
          box.top >= area.top &&
          box.bottom <= area.bottom;
        if (!inside || taken.some((other) => overlap(box, other))) continue;
        taken.push(box);
        return { ...offset, far: gap > GAPS[0] };
      }
    }
    return null;
  });
}
