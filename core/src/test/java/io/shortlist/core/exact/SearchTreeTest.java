package io.shortlist.core.exact;

import static org.assertj.core.api.Assertions.assertThat;

import io.shortlist.core.ascent.Cut;
import io.shortlist.core.constraint.CatalogRule;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class SearchTreeTest {
  private static final int ITEMS = 10;
  private static final Estimate NONE =
      new Estimate(new double[ITEMS], 0, new Cut(0, new double[ITEMS]), new double[0]);

  /** A child's bound is lower by one, so highest first would hold a whole level at once. */
  @Test
  void aFullTreeGoesDepthFirstAndLosesNoNode() {
    SearchTree tree =
        new SearchTree(Node.root(CatalogRule.of(ITEMS, ITEMS), 100), NONE, 0, List.of(), 8);
    Set<BitSet> leaves = new HashSet<>();
    int open = 1;
    for (Node node = tree.take(); node != null; node = tree.take()) {
      assertThat(tree.bound()).isGreaterThanOrEqualTo(node.bound());
      if (node.depth() == ITEMS) {
        leaves.add(node.in());
        tree.close(node.bound());
        tree.replace(node, List.of());
        open--;
      } else {
        Node lower = new Node(node.in(), node.out(), node.bound() - 1, node.depth(), node.start());
        tree.replace(node, List.of(lower.with(node.depth()), lower.without(node.depth())));
        assertThat(++open).isLessThanOrEqualTo(8 + ITEMS + 1);
      }
    }

    assertThat(leaves).hasSize(1 << ITEMS);
    assertThat(tree.isExhausted()).isTrue();
    assertThat(tree.bound()).isEqualTo(100 - ITEMS);
  }
}
