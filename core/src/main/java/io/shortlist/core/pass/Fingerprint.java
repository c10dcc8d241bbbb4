package io.shortlist.core.pass;

import io.shortlist.core.objective.Block;
import io.shortlist.core.objective.ExactSum;
import io.shortlist.core.objective.Hashes;
import io.shortlist.core.objective.Objective;
import java.io.Serializable;
import java.util.Iterator;

/** Sums a hash of each weighted objective. The empty ones count as one, however they are split. */
final class Fingerprint implements Pass<Fingerprint.Sum> {
  private static final long serialVersionUID = 1L;

  static final class Sum implements Serializable {
    private static final long serialVersionUID = 1L;
    private final ExactSum emptyWeight = new ExactSum();
    private boolean anyEmpty;
    private long hashes;

    long value() {
      return hashes + (anyEmpty ? hash(Objective.EMPTY, emptyWeight.value()) : 0);
    }
  }

  private static long hash(Objective objective, double weight) {
    return Hashes.combine(objective.fingerprint(), Double.doubleToRawLongBits(weight));
  }

  @Override
  public Sum fold(Iterator<Block> blocks) {
    Sum sum = new Sum();
    while (blocks.hasNext()) {
      Block block = blocks.next();
      for (int index = 0; index < block.size(); index++) {
        if (block.terms(index) == 0) {
          sum.anyEmpty = true;
          sum.emptyWeight.add(block.weight(index));
        } else {
          sum.hashes += hash(block.objective(index), block.weight(index));
        }
      }
    }
    return sum;
  }

  @Override
  public Sum merge(Sum first, Sum second) {
    first.hashes += second.hashes;
    first.anyEmpty |= second.anyEmpty;
    first.emptyWeight.merge(second.emptyWeight);
    return first;
  }

  @Override
  public int resultSize(int items) {
    return 1;
  }
}
