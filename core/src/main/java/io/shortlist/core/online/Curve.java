package io.shortlist.core.online;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * One variant's results over its runs, at the points of the schedule. A mean over requests that
 * have no weight is NaN.
 */
public record Curve(PolicyVariant variant, Schedule schedule, List<RewardRecord> runs) {
  /** The weighted mean reward of all requests. */
  public double meanReward() {
    return meanReward(last());
  }

  /** The weighted mean reward of the requests up to a point: the cumulative average reward. */
  public double meanReward(int point) {
    return mean(run -> run.earned[point] / run.weighed[point]);
  }

  public double standardDeviation() {
    return standardDeviation(last());
  }

  /** The sample deviation of the cumulative average reward over the runs; 0 for a single run. */
  public double standardDeviation(int point) {
    double mean = meanReward(point);
    double variance = mean(run -> Math.pow(run.earned[point] / run.weighed[point] - mean, 2));
    return Math.sqrt(variance * runs.size() / Math.max(1, runs.size() - 1));
  }

  /** The weighted mean reward of the requests since the point before. */
  public double recentReward(int point) {
    if (point == 0) {
      return meanReward(0);
    }
    return mean(
        run ->
            (run.earned[point] - run.earned[point - 1])
                / (run.weighed[point] - run.weighed[point - 1]));
  }

  /** How many items of a catalog the one before lacked, on average; 0 for a single step. */
  public double changesPerStep() {
    return mean(run -> run.changes[last()]) / Math.max(1, schedule.steps() - 1);
  }

  /** The same between two points, where -1 is the start. NaN for the first step alone. */
  public double changesPerStep(int after, int point) {
    long steps = schedule.stepsAt(point) - (after < 0 ? 1 : schedule.stepsAt(after));
    return mean(run -> run.changes[point] - (after < 0 ? 0 : run.changes[after])) / steps;
  }

  public int largestCatalog() {
    return runs.stream().mapToInt(run -> run.largestCatalog).max().orElseThrow();
  }

  /** Whether all picks are proven best. Otherwise rewards are lower bounds. */
  public boolean exact() {
    return runs.stream().allMatch(run -> run.exact);
  }

  /** The wall-clock time of a step, with all runs and variants that took it together. */
  public double secondsPerStep() {
    return mean(run -> run.seconds) / schedule.steps();
  }

  private int last() {
    return schedule.points() - 1;
  }

  private double mean(ToDoubleFunction<RewardRecord> figure) {
    return runs.stream().mapToDouble(figure).average().orElseThrow();
  }
}
