package io.shortlist.prep.generate;

import io.shortlist.core.objective.Hashes;
import io.shortlist.prep.files.Manifest;
import io.shortlist.prep.files.TextFiles;
import java.io.Serializable;
import java.util.Iterator;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/**
 * A click log of any size, written by the executors. A request has a home among the items and
 * clicks about ten times: mostly near its home, and otherwise on what is popular everywhere. Homes
 * and items both follow a power law. The requests are spread evenly over the 30 days from the start
 * of 2024, and each item has one to three of 20 topics.
 */
public record ClickGenerator(int items, long requests) implements Generator, Serializable {
  private static final Manifest FILES = new Manifest(Manifest.LOG, "log.csv", "items.csv");
  private static final int REQUESTS_A_FILE = 250_000;
  private static final int NEIGHBOURHOOD = 100;
  private static final double SHARE_NEAR_HOME = 0.7;
  private static final double MEAN_CLICKS = 10;
  private static final int TOPICS = 20;
  private static final long FIRST_SECOND = 1_704_067_200;
  private static final double SECONDS = 30 * 86_400;

  public ClickGenerator {
    ObjectiveFiles.requireAtLeast(1, items, "--items");
    ObjectiveFiles.requireAtLeast(1, requests, "--requests");
  }

  @Override
  public void write(SparkSession spark, String folder, long seed) {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    int files = Math.toIntExact((requests + REQUESTS_A_FILE - 1) / REQUESTS_A_FILE);
    context
        .parallelize(IntStream.range(0, files).boxed().toList(), files)
        .flatMap(file -> lines(file, seed))
        .saveAsTextFile(new Path(folder, FILES.data()).toString());
    Configuration conf = context.hadoopConfiguration();
    TextFiles.write(
        conf,
        new Path(folder, FILES.items()),
        out -> {
          SplittableRandom random = new SplittableRandom(seed);
          out.write("item,title,topics\n");
          for (int item = 0; item < items; item++) {
            String topics =
                IntStream.range(0, 1 + random.nextInt(3))
                    .mapToObj(draw -> "t" + powerLaw(random, TOPICS))
                    .distinct()
                    .collect(Collectors.joining("|"));
            out.write("i" + item + ",Item " + item + "," + topics + "\n");
          }
        });
    FILES.write(conf, folder);
  }

  /** The header, then a request's rows at a time. */
  private Iterator<String> lines(int file, long seed) {
    long first = (long) file * REQUESTS_A_FILE;
    return Stream.concat(
            Stream.of("request,item,score,timestamp"),
            LongStream.range(first, Math.min(requests, first + REQUESTS_A_FILE))
                .mapToObj(request -> rows(request, seed)))
        .iterator();
  }

  private String rows(long request, long seed) {
    SplittableRandom random = new SplittableRandom(Hashes.combine(seed, request));
    int homes = (items + NEIGHBOURHOOD - 1) / NEIGHBOURHOOD;
    int home = powerLaw(random, homes);
    long second = FIRST_SECOND + (long) (SECONDS * request / requests);
    int clicks = 1 + (int) (-(MEAN_CLICKS - 0.5) * StrictMath.log(1 - random.nextDouble()));
    // Neighbours are a stride apart, so each home has one of the items that are popular everywhere.
    return IntStream.range(0, clicks)
        .mapToLong(
            click ->
                random.nextDouble() < SHARE_NEAR_HOME
                    ? (home + (long) homes * powerLaw(random, NEIGHBOURHOOD)) % items
                    : powerLaw(random, items))
        .distinct()
        .mapToObj(
            item -> "q" + request + ",i" + item + "," + (1 + random.nextInt(5)) + "," + second)
        .collect(Collectors.joining("\n"));
  }

  /** A rank below {@code count}, with a chance of about 1 / (rank + 3). */
  private static int powerLaw(SplittableRandom random, int count) {
    double rank = 3 * StrictMath.pow(1 + count / 3.0, random.nextDouble()) - 3;
    return Math.min(count - 1, (int) rank);
  }

  @Override
  public String description() {
    return "a click log of %d requests over %d items".formatted(requests, items);
  }
}
