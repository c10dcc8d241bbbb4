package io.shortlist.core.exact;

import io.shortlist.core.constraint.CatalogRule;
import java.util.BitSet;

/**
 * The allowed catalogs that hold some items and lack others. Its sets are never changed.
 *
 * @param in the items that all of them hold, the kept ones among them
 * @param out the items that none of them holds, the excluded ones among them
 * @param bound none of them is worth more
 * @param depth how many branchings led here
 * @param start the number under which the tree may still hold an estimate to start from
 */
record Node(BitSet in, BitSet out, double bound, int depth, long start) {
  static final long NO_START = -1;

  static Node root(CatalogRule rule, double bound) {
    BitSet in = new BitSet();
    BitSet out = new BitSet();
    for (int item = 0; item < rule.items(); item++) {
      in.set(item, rule.isKept(item));
      out.set(item, rule.isExcluded(item));
    }
    return new Node(in, out, bound, 0, NO_START);
  }

  int[] free(int items) {
    BitSet free = new BitSet(items);
    free.set(0, items);
    free.andNot(in);
    free.andNot(out);
    return free.stream().toArray();
  }

  /** The rule that allows this node's catalogs. */
  CatalogRule within(CatalogRule rule) {
    return rule.keeping(in.stream().toArray()).excluding(out.stream().toArray());
  }

  Node boundedBy(double other) {
    return new Node(in, out, Math.min(bound, other), depth, start);
  }

  Node startingFrom(long estimate) {
    return new Node(in, out, bound, depth, estimate);
  }

  /** The catalogs that hold the item. */
  Node with(int item) {
    return new Node(plus(in, item), out, bound, depth + 1, start);
  }

  /** The catalogs that lack the item. */
  Node without(int item) {
    return new Node(in, plus(out, item), bound, depth + 1, start);
  }

  private static BitSet plus(BitSet items, int item) {
    BitSet more = (BitSet) items.clone();
    more.set(item);
    return more;
  }
}
