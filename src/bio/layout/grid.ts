const BUCKETS = 4096;

const bucketOf = (column: number, row: number): number => (column * 67 + row) & (BUCKETS - 1);

/** Finds the points within a fixed reach of a place, in constant time. */
export class Grid {
  readonly x: number[] = [];
  readonly y: number[] = [];
  private readonly previous: number[] = [];
  private readonly latest = new Int32Array(BUCKETS).fill(-1);

  constructor(private readonly reach: number) {}

  add(x: number, y: number): void {
    const bucket = bucketOf(Math.floor(x / this.reach), Math.floor(y / this.reach));
    this.previous.push(this.latest[bucket]);
    this.latest[bucket] = this.x.length;
    this.x.push(x);
    this.y.push(y);
  }

  /** Points are numbered in the order that they were added. */
  near(x: number, y: number, visit: (point: number, distance: number) => void): void {
    const column = Math.floor(x / this.reach);
    const row = Math.floor(y / this.reach);
    for (let c = column - 1; c <= column + 1; c++) {
      for (let r = row - 1; r <= row + 1; r++) {
        for (let k = this.latest[bucketOf(c, r)]; k >= 0; k = this.previous[k]) {
          const squared = (this.x[k] - x) ** 2 + (this.y[k] - y) ** 2;
          if (squared < this.reach ** 2) visit(k, Math.sqrt(squared));
        }
      }
    }
  }
}

/** Visits each base and, along a stretched link, points little more than a step apart. */
export function traceBackbone(
  x: ArrayLike<number>,
  y: ArrayLike<number>,
  visit: (x: number, y: number, position: number) => void,
): void {
  for (let k = 0; k < x.length; k++) {
    visit(x[k], y[k], k);
    if (k + 1 === x.length) break;
    const dx = x[k + 1] - x[k];
    const dy = y[k + 1] - y[k];
    const pieces = Math.ceil(Math.sqrt(dx * dx + dy * dy) / 1.6);
    for (let s = 1; s < pieces; s++) {
      visit(x[k] + (dx * s) / pieces, y[k] + (dy * s) / pieces, k + s / pieces);
    }
  }
}
