# The local members, and their blend with the deep ones.
task: structure
members: [structure-families, structure-solved]
# Longer training does worse on unseen families.
steps: 1400
learning_rate: 0.006
weight_decay: 0.1
warmup_steps: 50
average_decay: 0.98
cooldown: 0.6
validate_every: 1400
network:
  deep:
    width: 64
    layers: 5
    channels: 16
    dilations: [1, 2, 1, 3]
  local:
    count: 4
    width: 24
    layers: 5
    dropout: 0.15
    masking: 0.3
  # Families, solved, local, engine.
  blend:
    strange: [0.0, 0.0, 0.75, 0.25]
    familiar: [0.8, 0.15, 0.05, 0.0]
    familiar_between: [0.15, 0.6]
    solved: [0.0, 0.55, 0.45, 0.0]
    solved_between: [0.0, 0.4]
data:
  batch: 2500
  pdb_share: 0.2
  relatives: 40
  least_paired: 0.3
