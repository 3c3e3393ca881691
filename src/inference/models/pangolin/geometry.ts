// Which positions each layer has to compute. A layer's margin is how far its activations extend
// past the scored range. It need be no wider than the later layers read, nor than new input has
// spread by then: beyond that, the activations are known already.

export const CHANNELS = 32;
export const CONTEXT = 5000;
export const BLOCKS_PER_STAGE = 4;

export const STAGES = [
  { width: 11, dilation: 1 },
  { width: 11, dilation: 4 },
  { width: 21, dilation: 10 },
  { width: 41, dilation: 25 },
] as const;

/** The inputs of a block's two convolutions, its residual, and a stage's part in the head. */
export type Joint = 'stem' | `${'first' | 'second' | 'residual' | 'skip'}${number}`;

/** A tensor arrives at a joint with one margin, and has to leave it with another. */
export interface Resize {
  from: number;
  to: number;
}

export type Margins = Record<Joint, Resize>;

/** The margins on one side, when new input extends `given` positions past the scored range. */
export function margins(given: number): Margins {
  const after = (reach: number): number => Math.min(given + reach, CONTEXT - reach);
  const joints: Margins = { stem: { from: after(0), to: 0 } };
  let reach = 0;
  STAGES.forEach(({ width, dilation }, stage) => {
    const radius = ((width - 1) / 2) * dilation;
    for (let index = 0; index < BLOCKS_PER_STAGE; index++, reach += 2 * radius) {
      const block = stage * BLOCKS_PER_STAGE + index;
      const [input, middle, output] = [0, 1, 2].map((step) => after(reach + step * radius));
      joints[`first${block}`] = { from: input, to: middle + radius };
      joints[`second${block}`] = { from: middle, to: output + radius };
      joints[`residual${block}`] = { from: middle + radius, to: output };
    }
    joints[`skip${stage}`] = { from: after(reach), to: 0 };
  });
  return joints;
}

/** The margins when only the scored range is new, as after an edit. */
export const CONE = margins(0);

export const JOINTS = Object.keys(CONE) as Joint[];

/** The joints at which the cone takes in unchanged activations from both sides. */
export const FLANKED = JOINTS.filter((joint) => CONE[joint].to > CONE[joint].from);
