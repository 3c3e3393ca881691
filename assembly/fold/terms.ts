// The layout of the table of terms. `src/bio/fold/terms.ts` defines it and supplies these imports.
export declare const PAIR: i32;
export declare const STACK: i32;
export declare const MISMATCH: i32;
export declare const DANGLES: i32;
export declare const HAIRPIN: i32;
export declare const LOOP: i32;
export declare const BULGED: i32;
export declare const OPPOSED: i32;
export declare const NOTHING: i32;
export declare const MULTI_CLOSING: i32;
export declare const MULTI_BRANCH: i32;
export declare const MULTI_UNPAIRED: i32;
export declare const EXTERIOR_BRANCH: i32;
export declare const EXTERIOR_UNPAIRED: i32;
export declare const TERM_COUNT: i32;
export declare const MIN_HAIRPIN: i32;
export declare const MAX_LOOP: i32;

/** Bit 5a + b is set if bases a and b can pair: AU, CG, GC, GU, UA, UG. */
const CANONICAL = (1 << 3) | (1 << 7) | (1 << 11) | (1 << 13) | (1 << 15) | (1 << 17);

/** A view of a sequence with N beyond both ends. Its methods are those of `Terms` in TypeScript. */
@unmanaged
export class Terms {
  @inline private base(i: i32): i32 {
    return load<u8>(changetype<usize>(this) + i);
  }

  @inline private two(a: i32, b: i32): i32 {
    return this.base(a) * 5 + this.base(b);
  }

  @inline canPair(i: i32, j: i32): bool {
    return ((CANONICAL >> this.two(i, j)) & 1) !== 0;
  }

  @inline pair(i: i32, j: i32): i32 {
    return PAIR + this.two(i, j);
  }

  @inline stack(i: i32, j: i32): i32 {
    return STACK + this.two(i, j) * 25 + this.two(i + 1, j - 1);
  }

  @inline mismatch(a: i32, b: i32): i32 {
    return MISMATCH + this.two(a, b) * 25 + this.two(a + 1, b - 1);
  }

  @inline dangles(a: i32, b: i32): i32 {
    return DANGLES + this.two(a, b) * 25 + this.two(a + 1, b - 1);
  }

  @inline hairpin(i: i32, j: i32): i32 {
    return HAIRPIN + min(j - i - 1, MAX_LOOP);
  }

  @inline loop(a: i32, b: i32): i32 {
    return LOOP + b * (MAX_LOOP + 1) + a;
  }

  @inline loopBases(i: i32, j: i32, a: i32, b: i32): i32 {
    if (a > 1 || b > 1) return NOTHING;
    return a === b ? OPPOSED + this.two(i + 1, j - 1) : BULGED + this.base(a === 1 ? i + 1 : j - 1);
  }
}
