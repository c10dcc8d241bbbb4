package io.shortlist.core.pass;

import io.shortlist.core.BadInputException;
import io.shortlist.core.objective.Block;
import io.shortlist.core.objective.ExactSum;
import java.io.Serializable;
import java.util.Iterator;

/**
 * How much a set of objectives holds.
 *
 * @param requests requests read, before merging
 * @param objectives objectives stored, of which all empty ones count as one
 * @param entries (term, item) pairs stored
 * @param weight the weight of all requests, which means divide by
 * @param units the fixed-point scale that sums over these objectives fit in
 */
public record Totals(long requests, long objectives, long entries, double weight, FixedPoint units)
    implements Serializable {

  /** The pass that counts a set of objectives. */
  public static Pass<Count> counting() {
    return new Counting();
  }

  /** Totals while they are being counted. */
  public static final class Count implements Serializable {
    private static final long serialVersionUID = 1L;

    private long requests;
    private long objectives;
    private long entries;
    private boolean anyEmpty;
    private final ExactSum weight = new ExactSum();
    private final ExactSum mass = new ExactSum();

    /** The totals of a whole input. */
    public Totals whole() {
      if (!(weight.value() > 0)) {
        throw new BadInputException(
            requests == 0
                ? "The input has no requests. Check the path and any filters."
                : "Every request has weight 0, so there is no mean value. Give some a weight.");
      }
      return over(weight.value());
    }

    /** The totals of what is left of {@code whole} after narrowing. */
    public Totals partOf(Totals whole) {
      return over(whole.weight());
    }

    private Totals over(double total) {
      return new Totals(
          requests,
          objectives + (anyEmpty ? 1 : 0),
          entries,
          total,
          new FixedPoint(mass.value(), total));
    }

    public void add(Block block) {

      entries += block.entries();
      for (int index = 0; index < block.size(); index++) {
        double sum = 0;
        int end = block.firstEntryOf(index + 1);
        for (int entry = block.firstEntryOf(index); entry < end; entry++) {
          sum += block.entryWeight(entry);
        }
        objectives += block.terms(index) > 0 ? 1 : 0;
        anyEmpty |= block.terms(index) == 0;
        requests += block.requests(index);
        weight.add(block.weight(index));
        mass.add(block.weight(index) * sum);
      }
    }
  }

  private static final class Counting implements Pass<Count> {
    private static final long serialVersionUID = 1L;

    @Override
    public Count fold(Iterator<Block> blocks) {
      Count count = new Count();
      blocks.forEachRemaining(count::add);
      return count;
    }

    @Override
    public Count merge(Count first, Count second) {
      first.requests += second.requests;
      first.objectives += second.objectives;
      first.entries += second.entries;
      first.anyEmpty |= second.anyEmpty;
      first.weight.merge(second.weight);
      first.mass.merge(second.mass);
      return first;
    }

    @Override
    public int resultSize(int items) {
      return 1;
    }
  }
}
