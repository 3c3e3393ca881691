task: splice
steps: 3000
learning_rate: 0.006
weight_decay: 0.1
validate_every: 500
cooldown: 0.2
network:
  channels: 32
  dropout: 0.05
  # Width and dilation. Multiples of three keep a reading frame in step.
  blocks: [[7, 1], [5, 3], [5, 4], [5, 9], [5, 18], [5, 36], [5, 72], [3, 2]]
data:
  batch: 12000
  lengths: [300, 1000, 1000, 1500, 1500, 2000]
  labelled_bases: 0
  labelled_share: 0
  mosaics: [0, 0]
  mosaic_share: 0
  mutants: 0
  mutant_share: 0
  intron_share: 0.3
  unlabelled_weight: 0.3
  mutation_rate: 0.04
