package io.shortlist.prep.model;

/** Searches the graph of each shard of the items. */
final class IndexedNeighbours implements Nearest.Finder {
  private static final long serialVersionUID = 1L;

  private final PackedVectors[] shards;
  private final NeighbourGraph[] graphs;
  private final int beam;

  /**
   * @param beam how many items a search keeps in view, and returns, in each shard
   */
  IndexedNeighbours(PackedVectors[] shards, NeighbourGraph[] graphs, int beam) {
    this.shards = shards;
    this.graphs = graphs;
    this.beam = beam;
  }

  /** Nodes are numbered in {@link NearbyOrder}. */
  @Override
  public int place(double[] request) {
    return graphs[0].nodeNear(shards[0].scorer(request));
  }

  @Override
  public void find(double[] request, BestItems best) {
    for (int shard = 0; shard < shards.length; shard++) {
      PackedVectors.Scorer scorer = shards[shard].scorer(request);
      for (int node : graphs[shard].search(scorer, beam)) {
        scorer.offer(node, best);
      }
    }
  }
}
