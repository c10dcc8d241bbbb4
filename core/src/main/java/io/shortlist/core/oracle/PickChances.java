package io.shortlist.core.oracle;

import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.objective.Block;

/**
 * The chance that a wanted item of a dropout term is picked, by how many of the catalog's items
 * come before it in the term: that fewer of those are wanted than there are picks. The term is
 * worth the sum, over the catalog's entries, of chance times weight. For one thread.
 */
public final class PickChances {
  /** Chances below this are 0, so that a scan of a long term can stop. */
  private static final double NEGLIGIBLE = 1e-12;

  private final Table ofSums;
  private final Table ofMaxima = new Table(1);

  public PickChances(PickRule rule) {
    this.ofSums = new Table(rule.picks());
  }

  /**
   * The term's chances, which start at 1 and never rise. The array is longer than the term by at
   * least 2, and is not to be changed. A term without dropout has a 1 per pick, and then zeros.
   */
  public double[] of(Block block, int term) {
    int entries = block.firstEntry(term + 1) - block.firstEntry(term);
    return (block.isMax(term) ? ofMaxima : ofSums).covering(block.dropout(term), entries + 2);
  }

  /**
   * The first {@code length} chances for a rate and a number of picks, which is 1 for max terms.
   */
  public static double[] table(double rate, int picks, int length) {
    double[] chances = new double[length];
    // The log of the chance that the last pick goes to the item just passed: a negative binomial.
    double logRunOut = picks * StrictMath.log1p(-rate);
    double chance = 1;
    for (int ahead = 0; ahead < length; ahead++) {
      if (ahead >= picks) {
        chance -= StrictMath.exp(logRunOut);
        if (chance < NEGLIGIBLE) {
          break;
        }
        logRunOut += StrictMath.log(rate * ahead / (ahead - picks + 1));
      }
      chances[ahead] = chance;
    }
    return chances;
  }

  /** The last table made, since the terms of one input share a rate. */
  private static final class Table {
    private final int picks;
    private double rate = Double.NaN;
    private double[] chances = new double[0];

    Table(int picks) {
      this.picks = picks;
    }

    double[] covering(double wanted, int length) {
      if (wanted != rate || chances.length < length) {
        rate = wanted;
        chances = table(rate, picks, 2 * length);
      }
      return chances;
    }
  }
}
