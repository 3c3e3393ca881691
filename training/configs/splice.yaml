# Both stages together, on whole sequences that Pangolin labelled.
extends: splice-far.yaml
task: splice-joint
start_from: splice-far
seed: 4
steps: 1200
learning_rate: 0.0015
weight_decay: 0.02
warmup_steps: 50
cooldown: 0.85
average_decay: 0.99
validate_every: 400
data:
  batch: 8000
  # Labelled in every tissue: drawn at random, then in rounds of selection for tissue differences.
  examples: 330
  rounds: 3
  # A reference and its copy with variants, labelled in one tissue.
  pairs: 680
  shares: { examples: 0.3, selected: 0.33, pairs: 0.37 }
  cut_share: 0.15
  tissue_weight: 8
  variant_weight: 3
