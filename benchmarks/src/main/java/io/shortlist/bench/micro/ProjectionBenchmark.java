package io.shortlist.bench.micro;

import io.shortlist.core.ascent.Projection;
import io.shortlist.core.constraint.CatalogRule;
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

/** The driver's projection onto catalogs of one item in a hundred. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class ProjectionBenchmark {
  @Param({"10000", "1000000", "10000000"})
  public int items;

  private double[] point = new double[0];

  @Setup
  public void draw() {
    point = new Random(1).doubles(items).map(share -> 2 * Math.pow(share, 20)).toArray();
  }

  @Benchmark
  public double[] project() {
    return Projection.onto(CatalogRule.of(items, items / 100), point);
  }
}
