# Goes on from the annotation alone to Pangolin's tissue tracks.
extends: splice-annotation.yaml
start_from: splice-annotation
seed: 1
steps: 6000
learning_rate: 0.004
cooldown: 0.6
validate_every: 1000
data:
  labelled_bases: 3000000
  labelled_share: 0.2
  mosaics: [0, 300]
  mosaic_share: 0.45
  mutation_rate: 0.06
  intron_share: 0.45
