# Adds mosaics in which sites compete.
extends: splice-tissues.yaml
start_from: splice-tissues
seed: 2
steps: 2000
learning_rate: 0.0025
cooldown: 0.8
validate_every: 500
data:
  labelled_share: 0.15
  mosaics: [260, 450]
  mosaic_share: 0.55
