# Both stages together, on whole sequences that Pangolin labelled in every tissue.
extends: splice-far.yaml
task: splice-joint
start_from: splice-far
seed: 4
steps: 8000
learning_rate: 0.0025
weight_decay: 0.05
cooldown: 0.75
validate_every: 1000
data:
  batch: 9000
  examples: 2400
  rounds: 2
  selected_share: 0.35
  cut_share: 0.25
  tissue_weight: 6
  variant_weight: 1.5
