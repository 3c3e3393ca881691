# Widens the network, and shows it the places in introns that look like exons.
extends: splice-rivals.yaml
start_from: splice-rivals
seed: 3
steps: 10000
learning_rate: 0.003
cooldown: 0.7
network:
  channels: 48
  dropout: 0.0
data:
  lengths: [300, 1200, 1500, 2000, 2000, 2400]
  labelled_share: 0.12
  mosaics: [100, 950]
  mosaic_share: 0.68
  mutants: 469
  mutant_share: 0.14
  unlabelled_weight: 0.1
