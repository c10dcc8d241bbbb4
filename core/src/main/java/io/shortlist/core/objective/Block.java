package io.shortlist.core.objective;

import java.io.Serializable;
import java.util.Arrays;

/**
 * Weighted objectives packed into primitive arrays.
 *
 * <p>An objective is a run of terms, and a term a run of entries, heaviest first. With objective 0
 * = max(5a, 3b) + min(4, 3a + 2c) and objective 1 = 7b:
 *
 * <pre>
 * termStarts   0      2  3
 * caps         max 4  ∞
 * entryStarts  0   2  4  5
 * items        a b a c b
 * entryWeights 5 3 3 2 7
 * </pre>
 */
public final class Block implements Serializable {
  private static final long serialVersionUID = 1L;

  private final double[] weights;
  private final long[] requests;
  private final int[] termStarts;
  private final double[] caps;
  private final int[] entryStarts;
  private final int[] items;
  private final double[] entryWeights;

  Block(
      double[] weights,
      long[] requests,
      int[] termStarts,
      double[] caps,
      int[] entryStarts,
      int[] items,
      double[] entryWeights) {
    this.weights = weights;
    this.requests = requests;
    this.termStarts = termStarts;
    this.caps = caps;
    this.entryStarts = entryStarts;
    this.items = items;
    this.entryWeights = entryWeights;
  }

  /** The number of objectives. */
  public int size() {
    return weights.length;
  }

  public int entries() {
    return items.length;
  }

  /** The size of the arrays: 20 bytes an objective, 12 a term and 12 an entry. */
  public long bytes() {
    return 20L * weights.length + 12L * caps.length + 12L * items.length;
  }

  public double weight(int objective) {
    return weights[objective];
  }

  /** How many requests were merged into the objective. */
  public long requests(int objective) {
    return requests[objective];
  }

  /** Also the end of the objective before; {@code size()} is a valid argument. */
  public int firstTerm(int objective) {
    return termStarts[objective];
  }

  public int terms(int objective) {
    return termStarts[objective + 1] - termStarts[objective];
  }

  public boolean isMax(int term) {
    return TermCodes.isMax(caps[term]);
  }

  /** Whether this is a dropout term (see {@link Objective}), which is alone in its objective. */
  public boolean isDropout(int term) {
    return TermCodes.isDropout(caps[term]);
  }

  /** The rate of a dropout term, and 0 for any other. */
  public double dropout(int term) {
    return TermCodes.rate(caps[term]);
  }

  /** The most a term can be worth by its cap: infinite for a max term and a sum with no cap. */
  public double cap(int term) {
    return TermCodes.cap(caps[term]);
  }

  /** Also the end of the term before. */
  public int firstEntry(int term) {
    return entryStarts[term];
  }

  /** The objective's first entry, which is also the end of the objective before. */
  public int firstEntryOf(int objective) {
    return entryStarts[termStarts[objective]];
  }

  public int item(int entry) {
    return items[entry];
  }

  public double entryWeight(int entry) {
    return entryWeights[entry];
  }

  /** A hash of an objective's entries, which is the same for identical objectives. */
  long hash(int objective) {
    long hash = terms(objective);
    int end = firstEntryOf(objective + 1);
    for (int entry = firstEntryOf(objective); entry < end; entry++) {
      hash = Hashes.combine(hash + items[entry], Double.doubleToRawLongBits(entryWeights[entry]));
    }
    return hash;
  }

  /** Unpacks one objective, in canonical form. */
  public Objective objective(int objective) {
    ObjectiveBuilder builder = Objective.builder();
    for (int term = termStarts[objective]; term < termStarts[objective + 1]; term++) {
      builder.term(
          caps[term],
          Arrays.copyOfRange(items, entryStarts[term], entryStarts[term + 1]),
          Arrays.copyOfRange(entryWeights, entryStarts[term], entryStarts[term + 1]));
    }
    return builder.build();
  }

  /**
   * This block on a smaller ground set.
   *
   * @param renumbered each item's new index, or -1 to drop it
   * @param settled objectives are dropped unless they have an item whose new index is at least this
   * @param scratch an empty builder, left empty
   */
  public Block narrowed(int[] renumbered, int settled, BlockBuilder scratch) {
    scratch.reserve(weights.length, caps.length, items.length);
    for (int objective = 0; objective < weights.length; objective++) {
      if (wantsFrom(objective, renumbered, settled)) {
        for (int term = termStarts[objective]; term < termStarts[objective + 1]; term++) {
          scratch.addRenumbered(this, term, renumbered);
          scratch.endTerm(caps[term]);
        }
        scratch.endObjective(weights[objective], requests[objective]);
      }
    }
    return scratch.build();
  }

  /** This block without some of its objectives. The scratch builder is empty, and left so. */
  Block without(boolean[] dropped, BlockBuilder scratch) {
    scratch.reserve(weights.length, caps.length, items.length);
    for (int objective = 0; objective < weights.length; objective++) {
      if (!dropped[objective]) {
        for (int term = termStarts[objective]; term < termStarts[objective + 1]; term++) {
          scratch.addEntries(items, entryWeights, entryStarts[term], entryStarts[term + 1]);
          scratch.endTerm(caps[term]);
        }
        scratch.endObjective(weights[objective], requests[objective]);
      }
    }
    return scratch.build();
  }

  private boolean wantsFrom(int objective, int[] renumbered, int first) {
    int end = firstEntryOf(objective + 1);
    for (int entry = firstEntryOf(objective); entry < end; entry++) {
      if (renumbered[items[entry]] >= first) {
        return true;
      }
    }
    return false;
  }
}
