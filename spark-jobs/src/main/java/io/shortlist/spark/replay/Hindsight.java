package io.shortlist.spark.replay;

import io.shortlist.core.online.PolicyVariant;
import io.shortlist.core.solve.Algorithm;
import io.shortlist.core.solve.Solution;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * What an offline algorithm's catalog is worth on a whole sequence.
 *
 * @param solutions one for each sequence: several if each run sampled its own
 */
record Hindsight(Algorithm algorithm, int size, int picks, List<Solution> solutions) {
  boolean isFor(PolicyVariant variant) {
    return size == variant.size() && picks == variant.rule().picks();
  }

  double value() {
    return mean(Solution::value);
  }

  /** NaN if the algorithm proves none. */
  double upperBound() {
    return mean(solution -> solution.upperBound().orElse(Double.NaN));
  }

  private double mean(ToDoubleFunction<Solution> figure) {
    return solutions.stream().mapToDouble(figure).average().orElseThrow();
  }
}
