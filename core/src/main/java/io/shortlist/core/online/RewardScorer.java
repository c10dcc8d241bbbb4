package io.shortlist.core.online;

import io.shortlist.core.objective.Block;
import io.shortlist.core.oracle.CutOracle;
import io.shortlist.core.oracle.Picker;
import io.shortlist.core.oracle.SlopeSink;
import java.util.List;

/**
 * Scores moves on requests: each catalog by its best picks, and the fractional catalog by a
 * supergradient. Its arrays span all items, but a step only touches the move's and the requests'.
 */
public final class RewardScorer {
  private final boolean learns;
  private final CutOracle oracle;
  private final Picker picker;
  private final boolean[][] catalogs;
  private final double[] listedShares;

  /** The fractional catalog, up to date only at the items of the request in hand. */
  private final double[] x;

  private Sums sums = new Sums();
  private boolean exact = true;
  private double weight;
  private final SlopeSink sink = (item, slope) -> sums.add(item, weight * slope);

  public RewardScorer(int items, PolicyVariant variant, int runs) {
    learns = variant.policy().learns();
    oracle = new CutOracle(items, variant.learningRule());
    picker = new Picker(items, variant.rule());
    catalogs = new boolean[runs][items];
    listedShares = new double[items];
    x = new double[items];
  }

  /** Has each scorer score its move on the next {@code count} requests of the cursor. */
  public static Feedback[] score(
      List<RewardScorer> scorers, List<StepCatalogs> moves, RequestCursor cursor, long count) {
    Feedback[] feedback = new Feedback[scorers.size()];
    for (int variant = 0; variant < feedback.length; variant++) {
      scorers.get(variant).hold(moves.get(variant), true);
    }
    for (long request = 0; request < count; request++) {
      Block block = cursor.advance();
      for (int variant = 0; variant < feedback.length; variant++) {
        scorers.get(variant).score(block, cursor.index(), moves.get(variant).pooledShare);
      }
    }
    for (int variant = 0; variant < feedback.length; variant++) {
      feedback[variant] = scorers.get(variant).finish(moves.get(variant));
    }
    return feedback;
  }

  /** Writes the move into the arrays, or wipes it out again. */
  private void hold(StepCatalogs move, boolean held) {
    for (int slot = 0; slot < move.listedItems.length; slot++) {
      listedShares[move.listedItems[slot]] = held ? move.listedShares[slot] : 0;
    }
    for (int run = 0; run < catalogs.length; run++) {
      for (int item : move.catalogs[run]) {
        catalogs[run][item] = held;
      }
    }
  }

  private void score(Block block, int index, double pooledShare) {
    weight = block.weight(index);
    sums.add(Feedback.WEIGHT, weight);
    for (int run = 0; run < catalogs.length; run++) {
      sums.add(Feedback.rewardKey(run), weight * picker.pick(block, index, catalogs[run]));
      exact &= picker.exact();
    }
    if (learns) {
      int end = block.firstEntryOf(index + 1);
      for (int entry = block.firstEntryOf(index); entry < end; entry++) {
        x[block.item(entry)] = Math.max(pooledShare, listedShares[block.item(entry)]);
      }
      oracle.cut(block, index, x, sink);
    }
  }

  private Feedback finish(StepCatalogs move) {
    hold(move, false);
    Feedback feedback = new Feedback(sums, exact);
    sums = new Sums();
    exact = true;
    return feedback;
  }
}
