task: structure
start_from: reactivity-small
steps: 6500
learning_rate: 0.004
weight_decay: 0.1
cooldown: 0.6
validate_every: 500
network:
  partners:
    width: 64
    layers: 5
    dropout: 0.0
  pairs:
    base_width: 48
    pair_width: 40
    layers: 6
data:
  # Bases a batch.
  batch: 2000
  # Variants are drawn this many times over, about 1.3 GB each time.
  draws: 3
  # The share of batches in which the graph network hears from the transformer.
  advised: 0.8
  # The most bases hidden from the transformer, against learning families by heart.
  masking: 0.15
  # Pairs over this probability are called.
  threshold: 0.25
  # A crossing pair is called only if it and its neighbours in the stem add up to this.
  knot_support: 1.1
  # Each source's share of the sequences drawn.
  shares:
    TR0: 0.37
    train_rfam: 0.22
    train_pdb: 0.17
    TR1: 0.05
    train_comparative: 0.065
    train_pseudobase: 0.05
    knots: 0.065
    random: 0.01
