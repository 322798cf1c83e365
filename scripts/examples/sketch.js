// A small drawing kit for the examples. Lengths are in metres.

const DOOR_WIDTH = 0.9;

export function rectangle(x0, y0, x1, y1) {
  return [
    [x0, y0],
    [x1, y0],
    [x1, y1],
    [x0, y1],
  ];
}

export class Sketch {
  walls = [];
  lines = [];
  labels = [];

  /** A straight wall. Each door is { at, width, material, swing }: `at` is along the wall, and `swing` is 1 to open to its left. */
  wall(from, to, material, doors = []) {
    const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
    const [ux, uy] = [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
    const point = (along, across = 0) => [
      from[0] + along * ux - across * uy,
      from[1] + along * uy + across * ux,
    ];
    let done = 0;
    for (const { at, width = DOOR_WIDTH, material: leaf = 'wood-door', swing = 1 } of doors) {
      this.walls.push(
        { from: point(done), to: point(at), material },
        { from: point(at), to: point(at + width), material: leaf },
      );
      const arc = Array.from({ length: 7 }, (_, i) =>
        point(at + width * Math.cos((i * Math.PI) / 12), swing * width * Math.sin((i * Math.PI) / 12)),
      );
      if (swing !== 0) this.line([...arc, point(at)]);
      done = at + width;
    }
    this.walls.push({ from: point(done), to, material });
  }

  line(points) {
    this.lines.push(points.flat());
  }

  label(x, y, text, sizeM = 0.62) {
    this.labels.push({ at: [x, y], text, sizeM });
  }

  /** The shape is centred on (x, y). */
  box(x, y, width, depth) {
    const corners = rectangle(x - width / 2, y - depth / 2, x + width / 2, y + depth / 2);
    this.line([...corners, corners[0]]);
  }

  circle(x, y, radius, sides = 10) {
    this.line(
      Array.from({ length: sides + 1 }, (_, i) => [
        x + radius * Math.cos((2 * Math.PI * i) / sides),
        y + radius * Math.sin((2 * Math.PI * i) / sides),
      ]),
    );
  }

  chair(x, y) {
    this.circle(x, y, 0.24, 8);
  }

  /** Two rows of desks back to back, running along y, or along x if `turned`. */
  bench(x, y, desks, turned = false) {
    for (let i = 0; i < desks; i++) {
      const along = (i - (desks - 1) / 2) * 1.6;
      for (const side of [-1, 1]) {
        if (turned) this.box(x + along, y + 0.4 * side, 1.6, 0.8);
        else this.box(x + 0.4 * side, y + along, 0.8, 1.6);
        this.chair(...(turned ? [x + along, y + 1.15 * side] : [x + 1.15 * side, y + along]));
      }
    }
  }

  meetingTable(x, y, seatsASide) {
    this.box(x, y, 0.8 * seatsASide, 1.2);
    for (let i = 0; i < seatsASide; i++)
      for (const side of [-1, 1]) this.chair(x + (i - (seatsASide - 1) / 2) * 0.8, y + 0.95 * side);
  }

  roundTable(x, y) {
    this.circle(x, y, 0.5, 14);
    for (const [dx, dy] of rectangle(-0.6, -0.6, 0.6, 0.6)) this.chair(x + dx, y + dy);
  }

  stairs(x0, y0, x1, y1) {
    for (let y = y0; y <= y1; y += 0.3)
      this.line([
        [x0, y],
        [x1, y],
      ]);
    this.line([
      [(x0 + x1) / 2, y0],
      [(x0 + x1) / 2, y1],
    ]);
  }

  lift(x, y, size) {
    this.box(x, y, size, size);
    for (const side of [-1, 1])
      this.line([
        [x - size / 2, y - (side * size) / 2],
        [x + size / 2, y + (side * size) / 2],
      ]);
  }

  floor(fields) {
    return { ...fields, walls: this.walls, linework: { lines: this.lines, labels: this.labels } };
  }
}

/** Cells named "Cell 1" and so on, from their positions. */
export function cellsAt(positions, fields, first = 1) {
  return positions.map((at, i) => ({ id: `c${first + i}`, name: `Cell ${first + i}`, at, ...fields }));
}
