package io.shortlist.prep.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.shortlist.core.objective.Objective;
import io.shortlist.prep.Fixtures;
import io.shortlist.prep.Input;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class InfluenceTest extends Fixtures {
  private static final int NODES = 7;

  /** Spreads a set of nodes, as bits, until nothing changes. */
  private static int reach(int seeds, List<int[]> live) {
    int reached = seeds;
    for (int round = 0; round < NODES; round++) {
      for (int[] edge : live) {
        reached |= (reached >> edge[0] & 1) << edge[1];
      }
    }
    return Integer.bitCount(reached);
  }

  @Test
  void aCascadeIsWorthTheNodesThatItsSeedsReach() {
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(seed);
      Graph.Builder builder = new Graph.Builder(NODES);
      List<int[]> edges = new ArrayList<>();
      for (int edge = 0; edge < 14; edge++) {
        int[] ends = {random.nextInt(NODES), random.nextInt(NODES)};
        builder.add(ends[0], ends[1], 0.6);
        edges.add(ends);
        if (seed % 4 == 0) {
          edges.add(new int[] {ends[1], ends[0]});
        }
      }
      Cascade cascade = new Cascade((seed % 4 == 0 ? builder.bothWays() : builder).build(), seed);
      edges.removeIf(edge -> !cascade.isLive(edge[0], edge[1], 0.6));
      int allowed = seed % 3 == 0 ? random.nextInt(1 << NODES) : -1;
      Objective objective = cascade.objective(node -> (allowed >> node & 1) == 1);
      for (int mask = 0; mask < 1 << NODES; mask++) {
        int seeds = mask;
        assertThat(objective.value(node -> (seeds >> node & 1) == 1))
            .isEqualTo(reach(seeds & allowed, edges));
      }
    }
  }

  private static double meanReach(Loaded loaded, String node) {
    int item = loaded.items().indexOf(node);
    return loaded.requests().stream()
        .mapToDouble(r -> r.objective().value(i -> i == item))
        .average()
        .orElseThrow();
  }

  @Test
  void theMeanReachIsThatOfIndependentCoins() {
    Input path = log("p,to,from\n0.5,b,a\n0.2,c,b\n").model("influence").cascades(4000);
    Loaded directed = load(path);
    assertThat(meanReach(directed, "a")).isCloseTo(1 + 0.5 + 0.5 * 0.2, within(0.04));
    assertThat(meanReach(directed, "c")).isEqualTo(1);
    assertThat(meanReach(load(path.undirected()), "c"))
        .isCloseTo(1 + 0.2 + 0.2 * 0.5, within(0.04));
    assertThat(load(path.seed(1)).dump()).isNotEqualTo(directed.dump());
    Input reordered = log("b c 0.2\na b 0.5\n").model("influence").cascades(4000);
    assertThat(load(reordered).dump()).isEqualTo(directed.dump());
  }

  @Test
  void onlyNodesWithTheCascadesTopicCanSeedIt() {
    Loaded loaded =
        load(
            log("# a graph\n# FromNodeId\tToNodeId\n1\t2\n2\t3\n")
                .model("influence")
                .edgeProbability(1)
                .cascades(20)
                .items(file("nodes.csv", "node,topics\n1,sport\n2,sport|news\n")));
    assertThat(loaded.ids())
        .anyMatch(id -> id.endsWith(":sport"))
        .anyMatch(id -> id.endsWith(":news"));
    for (String id : loaded.ids()) {
      assertThat(loaded.value(id, Set.of("1"))).isEqualTo(id.endsWith("sport") ? 3 : 0);
      assertThat(loaded.value(id, Set.of("2", "3"))).isEqualTo(2);
    }
  }

  @Test
  void refusesWeightsThatAreNotProbabilitiesAndCascadesTooLargeToHold() {
    assertRefused(log("1 2 0.5\n2 3 7\n").model("influence"), "line 2", "--edge-probability");
    String chain =
        IntStream.range(0, 3300).mapToObj(i -> i + " " + (i + 1)).collect(Collectors.joining("\n"));
    assertRefused(
        log(chain).model("influence").edgeProbability(1).cascades(1), "Cascade 1", "limit");
  }
}
