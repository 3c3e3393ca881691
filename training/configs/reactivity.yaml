task: reactivity
steps: 2000
learning_rate: 0.004
weight_decay: 0.1
cooldown: 0.25
validate_every: 500
network:
  width: 64
  layers: 5
  dropout: 0.0
data:
  batch: 2000
  bare_share: 0.65
  group_damping: 0.3
