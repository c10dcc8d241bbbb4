package io.shortlist.bench.micro;

import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.lp.OjAlgoSolver;
import io.shortlist.core.objective.Block;
import io.shortlist.core.objective.BlockBuilder;
import io.shortlist.core.objective.Objective;
import io.shortlist.core.objective.ObjectiveBuilder;
import io.shortlist.core.oracle.CutOracle;
import io.shortlist.core.oracle.Picker;
import io.shortlist.core.oracle.SlopeSink;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The time per objective of a cut and of exact picks, over 1,000 random objectives in turn. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class OracleBenchmark {
  private static final int ITEMS = 2000;
  private static final PickRule RULE = PickRule.of(3);

  /** The objective's terms, and the items it wants. One term is a sum, and several are topics. */
  @Param({"1x10", "6x10", "18x100"})
  public String shape = "";

  private final double[] x = new double[ITEMS];
  private final boolean[] catalog = new boolean[ITEMS];
  private final double[] slopes = new double[ITEMS];
  private final SlopeSink sink = (item, slope) -> slopes[item] += slope;
  private final CutOracle oracle = new CutOracle(ITEMS, RULE);
  private final CutOracle reference = new CutOracle(ITEMS, RULE, new OjAlgoSolver());
  private final Picker picker = new Picker(ITEMS, RULE);
  private Block block = new BlockBuilder().build();
  private int next;

  @Setup
  public void draw() {
    Random random = new Random(1);
    for (int item = 0; item < ITEMS; item++) {
      x[item] = Math.max(0, Math.min(1, 4 * random.nextDouble() - 1.5));
      catalog[item] = x[item] > 0.5;
    }
    int[] sizes = Arrays.stream(shape.split("x")).mapToInt(Integer::parseInt).toArray();
    BlockBuilder builder = new BlockBuilder();
    for (int request = 0; request < 1000; request++) {
      int[] items = random.ints(0, ITEMS).distinct().limit(sizes[1]).toArray();
      builder.add(objective(random, items, sizes[0]), 1);
    }
    block = builder.build();
  }

  private static Objective objective(Random random, int[] items, int terms) {
    double[] scores = random.ints(items.length, 1, 6).asDoubleStream().toArray();
    ObjectiveBuilder builder = Objective.builder();
    if (terms == 1) {
      return builder.sum(1, Double.POSITIVE_INFINITY, items, scores).build();
    }
    for (int term = 0; term < terms; term++) {
      double[] inTopic =
          Arrays.stream(scores).map(s -> random.nextInt(terms) < 2 ? s : 0).toArray();
      builder.max(random.nextDouble(), items, inTopic);
    }
    return builder.build();
  }

  private int next() {
    next = (next + 1) % block.size();
    return next;
  }

  @Benchmark
  public double cut() {
    return oracle.cut(block, next(), x, sink);
  }

  @Benchmark
  public double cutByOjAlgo() {
    return reference.cut(block, next(), x, sink);
  }

  @Benchmark
  public double picks() {
    return picker.pick(block, next(), catalog);
  }
}
