# Gives the structure model its first encoder.
task: reactivity
steps: 7000
learning_rate: 0.004
weight_decay: 0.1
cooldown: 0.5
validate_every: 1000
network:
  width: 64
  layers: 5
  dropout: 0.0
data:
  batch: 2000
  bare_share: 0.65
  group_damping: 0.3
  shape_share: 0
  # How many bare sequences are joined into one; each entry is as likely.
  joined: [1]
