package io.shortlist.prep.cluster;

import io.shortlist.core.pass.Fold;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

/** Runs numbered pieces of work that do not depend on each other. */
public final class SideBySide {
  /** One piece of work, by its number. */
  @FunctionalInterface
  public interface Task<T> extends IntFunction<T>, Serializable {}

  private SideBySide() {}

  /** The results in order, from at most so many threads. */
  public static <T> List<T> inThreads(int count, IntFunction<T> task, int threads) {
    if (threads == 1 || count == 1) {
      return IntStream.range(0, count).mapToObj(task).toList();
    }
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      List<CompletableFuture<T>> running =
          IntStream.range(0, count)
              .mapToObj(number -> CompletableFuture.supplyAsync(() -> task.apply(number), pool))
              .toList();
      return running.stream().map(CompletableFuture::join).toList();
    } catch (CompletionException e) {
      return ExceptionUtils.rethrow(e.getCause());
    } finally {
      pool.shutdownNow();
    }
  }

  /** The results in order, from a Spark task each. */
  public static <T> List<T> inTasks(int count, Task<T> task, JavaSparkContext spark) {
    JavaRDD<Integer> numbers = spark.parallelize(IntStream.range(0, count).boxed().toList(), count);
    return List.copyOf(FoldJob.run(numbers, new Numbered<>(task)).values());
  }

  private record Numbered<T>(Task<T> task) implements Fold<Integer, TreeMap<Integer, T>> {
    @Override
    public TreeMap<Integer, T> fold(Iterator<Integer> numbers) {
      TreeMap<Integer, T> results = new TreeMap<>();
      numbers.forEachRemaining(number -> results.put(number, task.apply(number)));
      return results;
    }

    @Override
    public TreeMap<Integer, T> merge(TreeMap<Integer, T> first, TreeMap<Integer, T> second) {
      first.putAll(second);
      return first;
    }
  }
}
