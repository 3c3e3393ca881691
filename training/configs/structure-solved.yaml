# The deep member that leans toward solved structures, whose pairs are complete.
extends: structure-families.yaml
steps: 5000
seed: 1
cooldown: 0.6
network:
  dropout: 0.1
data:
  pdb_share: 0.25
  engine_share: 0.05
  relatives: 40
  least_paired: 0.3
