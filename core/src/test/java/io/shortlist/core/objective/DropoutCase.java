package io.shortlist.core.objective;

import io.shortlist.core.cases.PlainObjective;
import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.pass.LocalObjectives;
import io.shortlist.core.pass.Totals;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** A few requests under dropout, with every catalog's value by enumeration of all patterns. */
public record DropoutCase(int items, List<PlainObjective> plain, PickRule rule, double rate) {
  /** Requests of one uncapped term each, which have a closed form. */
  public static DropoutCase oneTermEach(Random random, int requests) {
    int items = 2 + random.nextInt(6);
    List<PlainObjective> plain =
        Stream.generate(() -> oneTerm(random, items)).limit(requests).toList();
    double rate = random.nextBoolean() ? random.nextDouble() : (1 + random.nextInt(9)) / 10.0;
    return new DropoutCase(items, plain, PickRule.of(1 + random.nextInt(4)), rate);
  }

  private static PlainObjective oneTerm(Random random, int items) {
    boolean ties = random.nextBoolean();
    double[] weights =
        random.doubles(items).map(u -> u < 0.2 ? 0 : ties ? Math.ceil(3 * u) : u).toArray();
    boolean isMax = random.nextInt(3) == 0;
    return new PlainObjective(
        items, List.of(new PlainObjective.Term(isMax, 1.5, Double.POSITIVE_INFINITY, weights)));
  }

  public LocalObjectives objectives(long seed) {
    Merger merger = new Merger();
    Dropout dropout = Dropout.of(rate, rule, seed);
    for (int request = 0; request < plain.size(); request++) {
      dropout.apply(plain.get(request).built(), 1, request, merger::add);
    }
    List<Block> blocks = merger.blocks();
    return LocalObjectives.of(items, blocks, Totals.counting().fold(blocks.iterator()).whole());
  }

  /** Each catalog's expected value, by bit mask. */
  public double[] values() {
    double[] values = new double[1 << items];
    for (PlainObjective objective : plain) {
      double[] best = objective.bestPicks(rule);
      for (int wanted = 0; wanted < values.length; wanted++) {
        int count = Integer.bitCount(wanted);
        double chance = Math.pow(1 - rate, count) * Math.pow(rate, items - count);
        for (int set = 0; set < values.length; set++) {
          values[set] += chance * best[set & wanted] / plain.size();
        }
      }
    }
    return values;
  }
}
