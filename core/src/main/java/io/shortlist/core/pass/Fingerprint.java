package io.shortlist.core.pass;

import io.shortlist.core.objective.Block;
import io.shortlist.core.objective.Hashes;
import java.util.Iterator;

/** Sums a hash of each weighted objective. */
final class Fingerprint implements Pass<Long> {
  private static final long serialVersionUID = 1L;

  @Override
  public Long fold(Iterator<Block> blocks) {
    long sum = 0;
    while (blocks.hasNext()) {
      Block block = blocks.next();
      for (int index = 0; index < block.size(); index++) {
        long weight = Double.doubleToRawLongBits(block.weight(index));
        sum += Hashes.combine(block.objective(index).fingerprint(), weight);
      }
    }
    return sum;
  }

  @Override
  public Long merge(Long first, Long second) {
    return first + second;
  }
}
