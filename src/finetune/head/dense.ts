/** A layer's weights are a row of `inputs` values for each output, and then the biases. */
export interface Dense {
  inputs: number;
  outputs: number;
  /** Where its weights start among the head's. */
  offset: number;
}

export const biasOffset = ({ inputs, outputs, offset }: Dense): number => offset + inputs * outputs;

/** Takes two rows by four outputs at a time, so that each value loaded is used more than once. */
export function applyDense(layer: Dense, w: Float32Array, x: Float32Array): Float32Array {
  const { inputs, outputs, offset } = layer;
  const rows = x.length / inputs;
  const bias = biasOffset(layer);
  const y = new Float32Array(rows * outputs);
  for (let row = 0; row < rows; row += 2) {
    // An odd last row is the fallback for its own partner.
    const next = Math.min(row + 1, rows - 1);
    const xa = row * inputs;
    const xb = next * inputs;
    let out = 0;
    for (; out + 4 <= outputs; out += 4) {
      const w0 = offset + out * inputs;
      const w1 = w0 + inputs;
      const w2 = w1 + inputs;
      const w3 = w2 + inputs;
      let a0 = w[bias + out];
      let a1 = w[bias + out + 1];
      let a2 = w[bias + out + 2];
      let a3 = w[bias + out + 3];
      let b0 = a0;
      let b1 = a1;
      let b2 = a2;
      let b3 = a3;
      for (let k = 0; k < inputs; k++) {
        const a = x[xa + k];
        const b = x[xb + k];
        const v0 = w[w0 + k];
        const v1 = w[w1 + k];
        const v2 = w[w2 + k];
        const v3 = w[w3 + k];
        a0 += a * v0;
        a1 += a * v1;
        a2 += a * v2;
        a3 += a * v3;
        b0 += b * v0;
        b1 += b * v1;
        b2 += b * v2;
        b3 += b * v3;
      }
      const ya = row * outputs + out;
      const yb = next * outputs + out;
      y[ya] = a0;
      y[ya + 1] = a1;
      y[ya + 2] = a2;
      y[ya + 3] = a3;
      y[yb] = b0;
      y[yb + 1] = b1;
      y[yb + 2] = b2;
      y[yb + 3] = b3;
    }
    for (; out < outputs; out++) {
      const at = offset + out * inputs;
      let a = w[bias + out];
      let b = a;
      for (let k = 0; k < inputs; k++) {
        a += x[xa + k] * w[at + k];
        b += x[xb + k] * w[at + k];
      }
      y[row * outputs + out] = a;
      y[next * outputs + out] = b;
    }
  }
  return y;
}

/** Masked labels and inactive units leave most slopes at zero: the rest go four rows at a time. */
export function addWeightGradient(
  layer: Dense,
  x: Float32Array,
  dy: Float32Array,
  gradient: Float32Array,
): void {
  const { inputs, outputs, offset } = layer;
  const rows = x.length / inputs;
  const active = new Int32Array(rows);
  for (let out = 0; out < outputs; out++) {
    let count = 0;
    let sum = 0;
    for (let row = 0; row < rows; row++) {
      const slope = dy[row * outputs + out];
      if (slope !== 0) active[count++] = row;
      sum += slope;
    }
    gradient[biasOffset(layer) + out] += sum;

    const at = offset + out * inputs;
    let n = 0;
    for (; n + 4 <= count; n += 4) {
      const g0 = dy[active[n] * outputs + out];
      const g1 = dy[active[n + 1] * outputs + out];
      const g2 = dy[active[n + 2] * outputs + out];
      const g3 = dy[active[n + 3] * outputs + out];
      const x0 = active[n] * inputs;
      const x1 = active[n + 1] * inputs;
      const x2 = active[n + 2] * inputs;
      const x3 = active[n + 3] * inputs;
      for (let k = 0; k < inputs; k++) {
        gradient[at + k] += g0 * x[x0 + k] + g1 * x[x1 + k] + g2 * x[x2 + k] + g3 * x[x3 + k];
      }
    }
    for (; n < count; n++) {
      const slope = dy[active[n] * outputs + out];
      const from = active[n] * inputs;
      for (let k = 0; k < inputs; k++) gradient[at + k] += slope * x[from + k];
    }
  }
}

export function inputGradient(layer: Dense, w: Float32Array, dy: Float32Array): Float32Array {
  const { inputs, outputs, offset } = layer;
  const rows = dy.length / outputs;
  const dx = new Float32Array(rows * inputs);
  for (let row = 0; row < rows; row++) {
    const to = row * inputs;
    for (let out = 0; out < outputs; out++) {
      const slope = dy[row * outputs + out];
      if (slope === 0) continue;
      const from = offset + out * inputs;
      for (let k = 0; k < inputs; k++) dx[to + k] += slope * w[from + k];
    }
  }
  return dx;
}
