package io.shortlist.core.cases;

import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.objective.Block;
import io.shortlist.core.objective.BlockBuilder;
import io.shortlist.core.objective.Objective;
import io.shortlist.core.objective.ObjectiveBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/** An objective as a user writes it, valued from the definition. Sets of items are bit masks. */
public record PlainObjective(int items, List<Term> terms) {
  /** A term with a weight for every item; 0 where it has none. */
  public record Term(boolean isMax, double coefficient, double cap, double[] weights) {}

  /** Draws ties, reals, one extreme scale, or all scales at once; sometimes no term at all. */
  public static PlainObjective random(Random random, int items, int mostTerms) {
    double scale = Math.pow(10, random.nextInt(19) - 9);
    DoubleSupplier number =
        switch (random.nextInt(5)) {
          case 0 -> () -> 1;
          case 1 -> () -> 1 + random.nextInt(3);
          case 2 -> random::nextDouble;
          case 3 -> () -> scale * (1 + random.nextInt(5));
          default -> () -> Math.pow(10, 18 * random.nextDouble() - 9);
        };
    return random(random, items, mostTerms, number);
  }

  public static PlainObjective random(
      Random random, int items, int mostTerms, DoubleSupplier number) {
    List<Term> terms = new ArrayList<>();
    double density = 0.2 + 0.5 * random.nextDouble();
    for (int left = random.nextInt(mostTerms + 1); left > 0; left--) {
      double[] weights = new double[items];
      Arrays.setAll(weights, item -> random.nextDouble() < density ? number.getAsDouble() : 0);
      int kind = random.nextInt(5);
      double cap =
          kind < 3 ? Double.POSITIVE_INFINITY : number.getAsDouble() * (1 + random.nextInt(3));
      terms.add(new Term(kind < 2, (1 + random.nextInt(4)) / 2.0, cap, weights));
    }
    return new PlainObjective(items, terms);
  }

  public static int[] members(int set) {
    return IntStream.range(0, Integer.SIZE).filter(item -> (set >> item & 1) == 1).toArray();
  }

  public static int set(int[] members) {
    return Arrays.stream(members).map(item -> 1 << item).reduce(0, (a, b) -> a | b);
  }

  public static boolean allows(PickRule rule, int set) {
    int count = Integer.bitCount(set);
    return count <= rule.picks() && (rule.isUniform() || rule.allows(members(set), count));
  }

  public double value(int picked) {
    double value = 0;
    for (Term term : terms) {
      double sum = 0;
      double largest = 0;
      for (int item = 0; item < items; item++) {
        double weight = (picked >> item & 1) * term.weights[item];
        sum += weight;
        largest = Math.max(largest, weight);
      }
      value += term.coefficient * (term.isMax ? largest : Math.min(term.cap, sum));
    }
    return value;
  }

  /** By brute force, the value of the best picks out of every catalog. */
  public double[] bestPicks(PickRule rule) {
    double[] best = new double[1 << items];
    for (int set = 1; set < best.length; set++) {
      best[set] = allows(rule, set) ? value(set) : 0;
      for (int rest = set; rest != 0; rest &= rest - 1) {
        best[set] = Math.max(best[set], best[set ^ Integer.lowestOneBit(rest)]);
      }
    }
    return best;
  }

  /** The most the objective can be worth, which tolerances are measured against. */
  public double scale() {
    return Math.max(Double.MIN_NORMAL, value((1 << items) - 1));
  }

  public Objective built() {
    ObjectiveBuilder builder = Objective.builder();
    int[] all = IntStream.range(0, items).toArray();
    for (Term term : terms) {
      if (term.isMax) {
        builder.max(term.coefficient, all, term.weights);
      } else {
        builder.sum(term.coefficient, term.cap, all, term.weights);
      }
    }
    return builder.build();
  }

  public Block block() {
    return new BlockBuilder().add(built(), 1).build();
  }
}
