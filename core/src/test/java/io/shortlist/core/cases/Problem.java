package io.shortlist.core.cases;

import io.shortlist.core.constraint.CatalogRule;
import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.objective.Request;
import io.shortlist.core.pass.LocalObjectives;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** A small two-stage problem, with every catalog's value by brute force. */
public record Problem(int items, List<PlainObjective> plain, double[] weights, PickRule rule) {
  /**
   * Most problems keep to one scale, so that no single request decides; the rest mix all scales.
   */
  public static Problem random(Random random, Draws.Rules kind) {
    int items = 3 + random.nextInt(7);
    boolean mixed = random.nextInt(4) == 0;
    double scale = Math.pow(10, random.nextInt(19) - 9);
    int mostTerms = random.nextBoolean() ? 1 : 5;
    List<PlainObjective> plain = new ArrayList<>();
    for (int left = 1 + random.nextInt(12); left > 0; left--) {
      plain.add(
          mixed
              ? PlainObjective.random(random, items, mostTerms)
              : PlainObjective.random(
                  random, items, mostTerms, () -> scale * (1 + random.nextInt(4))));
    }
    plain.add(plain.get(0));
    double[] weights = new double[plain.size()];
    Arrays.setAll(
        weights, at -> mixed ? Math.pow(10, random.nextInt(19) - 9) : 1 + random.nextInt(3));
    return new Problem(items, plain, weights, Draws.rule(random, kind, items));
  }

  public List<Request> requests() {
    return IntStream.range(0, weights.length)
        .mapToObj(at -> new Request("r" + at, weights[at], 0, at, plain.get(at).built()))
        .toList();
  }

  public LocalObjectives objectives() {
    return LocalObjectives.of(items, requests());
  }

  /** Each catalog's value, by bit mask. */
  public double[] values() {
    double[] values = new double[1 << items];
    double total = Arrays.stream(weights).sum();
    for (int request = 0; request < weights.length; request++) {
      double[] best = plain.get(request).bestPicks(rule);
      for (int set = 0; set < values.length; set++) {
        values[set] += weights[request] * best[set] / total;
      }
    }
    return values;
  }

  public static double optimum(double[] values, CatalogRule budget) {
    return Arrays.stream(Draws.catalogs(budget))
        .mapToDouble(set -> values[set])
        .max()
        .orElseThrow();
  }
}
