/** A pointer to doubles, with no bounds. */
@unmanaged
export class Vector {
  static zeros(length: i32): Vector {
    const vector = changetype<Vector>(heap.alloc(<usize>length * 8));
    vector.clear(length);
    return vector;
  }

  @inline @operator('[]') get(index: i32): f64 {
    return load<f64>(changetype<usize>(this.from(index)));
  }

  @inline @operator('[]=') set(index: i32, value: f64): void {
    store<f64>(changetype<usize>(this.from(index)), value);
  }

  @inline add(index: i32, value: f64): void {
    this.set(index, this.get(index) + value);
  }

  @inline from(index: i32): Vector {
    return changetype<Vector>(changetype<usize>(this) + <usize>(index << 3));
  }

  @inline clear(length: i32): void {
    memory.fill(changetype<usize>(this), 0, <usize>length * 8);
  }

  /** The dot product of the first `length` values, as two lanes that the caller adds up. */
  @inline dot(other: Vector, length: i32): v128 {
    let x = changetype<usize>(this);
    let y = changetype<usize>(other);
    let low = f64x2(0, 0);
    let high = low;
    for (; length >= 4; length -= 4, x += 32, y += 32) {
      low = f64x2.add(low, f64x2.mul(v128.load(x), v128.load(y)));
      high = f64x2.add(high, f64x2.mul(v128.load(x, 16), v128.load(y, 16)));
    }
    for (; length > 0; length--, x += 8, y += 8) {
      low = f64x2.add(low, f64x2.mul(v128.load64_zero(x), v128.load64_zero(y)));
    }
    return f64x2.add(low, high);
  }

  /** Adds `factor` times the first `length` values of `other`. */
  @inline addScaled(other: Vector, factor: f64, length: i32): void {
    let x = changetype<usize>(this);
    let y = changetype<usize>(other);
    const factors = f64x2.splat(factor);
    for (; length >= 4; length -= 4, x += 32, y += 32) {
      v128.store(x, f64x2.add(v128.load(x), f64x2.mul(v128.load(y), factors)));
      v128.store(x, f64x2.add(v128.load(x, 16), f64x2.mul(v128.load(y, 16), factors)), 16);
    }
    for (; length > 0; length--, x += 8, y += 8) {
      store<f64>(x, load<f64>(x) + load<f64>(y) * factor);
    }
  }
}

export function sumLanes(lanes: v128): f64 {
  return f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1);
}
