package io.shortlist.spark.replay;

import io.shortlist.core.objective.Request;
import io.shortlist.core.online.Curve;
import io.shortlist.core.online.RewardRecord;
import io.shortlist.core.online.Schedule;
import io.shortlist.core.pass.Totals;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Runs a replay on the executors, by {@link JobPerStep} if a step is worth a Spark job and else by
 * {@link WholeSequenceTasks}. Both give the same catalogs and rewards.
 */
final class ReplayRunner {
  /** One core scores this many entries in about the 40 ms that a job costs. */
  private static final double ENTRIES_PER_JOB = 200_000;

  private static final int MOST_PARTITIONS = 10_000;

  private final double entriesPerRequest;
  private final Consumer<String> progress;

  ReplayRunner(Totals input, Consumer<String> progress) {
    this.entriesPerRequest = 1 + (double) input.entries() / Math.max(1, input.objectives());
    this.progress = progress;
  }

  /** All runs on the same sequence. */
  List<Curve> play(ReplayPlan replay, JavaRDD<Request> requests) {
    return curves(replay, List.of(replay), List.of(requests));
  }

  /** Each run on a sequence of its own. */
  List<Curve> playEach(ReplayPlan replay, List<JavaRDD<Request>> requests) {
    return curves(
        replay, IntStream.range(0, requests.size()).mapToObj(replay::only).toList(), requests);
  }

  private List<Curve> curves(
      ReplayPlan whole, List<ReplayPlan> parts, List<JavaRDD<Request>> requests) {
    Schedule schedule = whole.schedule();
    double entries = entriesPerRequest * schedule.requestsIn(schedule.steps());
    progress.accept("Replaying the requests.");
    List<RewardRecord> records =
        entries / schedule.steps() >= ENTRIES_PER_JOB
            ? stepByStep(parts, requests, entries)
            : atOnce(parts, requests);
    // The records come by part, then by variant, then by run.
    int variants = whole.variants().size();
    int runs = whole.seeds().length / parts.size();
    List<Curve> curves = new ArrayList<>();
    for (int variant = 0; variant < variants; variant++) {
      List<RewardRecord> own = new ArrayList<>();
      for (int first = variant * runs; first < records.size(); first += variants * runs) {
        own.addAll(records.subList(first, first + runs));
      }
      curves.add(new Curve(whole.variants().get(variant), schedule, own));
    }
    return curves;
  }

  private List<RewardRecord> stepByStep(
      List<ReplayPlan> parts, List<JavaRDD<Request>> requests, double entries) {
    // A partition for each core in each step, unless that makes them tiny.
    long cores = requests.get(0).context().defaultParallelism();
    double wanted =
        Math.min(cores * parts.get(0).schedule().steps(), 4 * entries / ENTRIES_PER_JOB);
    int partitions =
        Math.max(requests.get(0).getNumPartitions(), (int) Math.min(MOST_PARTITIONS, wanted));
    List<RewardRecord> records = new ArrayList<>();
    for (int part = 0; part < parts.size(); part++) {
      try (Sequence sequence = new Sequence(requests.get(part), partitions)) {
        records.addAll(JobPerStep.play(parts.get(part), sequence, progress));
      }
    }
    return records;
  }

  private static List<RewardRecord> atOnce(
      List<ReplayPlan> parts, List<JavaRDD<Request>> requests) {
    List<Sequence> sequences = new ArrayList<>();
    try {
      requests.forEach(part -> sequences.add(new Sequence(part, 1)));
      @SuppressWarnings("unchecked") // union takes only an array
      JavaRDD<RewardRecord>[] played =
          IntStream.range(0, parts.size())
              .mapToObj(part -> WholeSequenceTasks.play(parts.get(part), sequences.get(part)))
              .toArray(JavaRDD[]::new);
      return JavaSparkContext.fromSparkContext(played[0].context()).union(played).collect();
    } finally {
      sequences.forEach(Sequence::close);
    }
  }
}
