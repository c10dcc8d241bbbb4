package io.shortlist.spark.replay;

import io.shortlist.core.objective.Request;
import io.shortlist.core.online.Curve;
import io.shortlist.core.online.Schedule;
import io.shortlist.core.online.Scorecard;
import io.shortlist.core.pass.Totals;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Plays matches on the executors, by {@link JobPerStep} if a step is worth a Spark job and else by
 * {@link WholeSequenceTasks}. Both give the same catalogs and rewards.
 */
final class Arena {
  /** One core scores this many entries in about the 40 ms that a job costs. */
  private static final double ENTRIES_PER_JOB = 200_000;

  private static final int MOST_PARTITIONS = 10_000;

  private final double entriesPerRequest;
  private final Consumer<String> progress;

  Arena(Totals input, Consumer<String> progress) {
    this.entriesPerRequest = 1 + (double) input.entries() / Math.max(1, input.objectives());
    this.progress = progress;
  }

  /** All runs on the same sequence. */
  List<Curve> play(Match match, JavaRDD<Request> requests) {
    return curves(match, List.of(match), List.of(requests));
  }

  /** Each run on a sequence of its own. */
  List<Curve> playEach(Match match, List<JavaRDD<Request>> requests) {
    return curves(
        match, IntStream.range(0, requests.size()).mapToObj(match::only).toList(), requests);
  }

  private List<Curve> curves(Match whole, List<Match> parts, List<JavaRDD<Request>> requests) {
    Schedule schedule = whole.schedule();
    double entries = entriesPerRequest * schedule.requestsIn(schedule.steps());
    progress.accept("Replaying the requests.");
    List<Scorecard> cards =
        entries / schedule.steps() >= ENTRIES_PER_JOB
            ? stepByStep(parts, requests, entries)
            : atOnce(parts, requests);
    // The scorecards come by part, then by contender, then by run.
    int contenders = whole.contenders().size();
    int runs = whole.seeds().length / parts.size();
    List<Curve> curves = new ArrayList<>();
    for (int contender = 0; contender < contenders; contender++) {
      List<Scorecard> own = new ArrayList<>();
      for (int first = contender * runs; first < cards.size(); first += contenders * runs) {
        own.addAll(cards.subList(first, first + runs));
      }
      curves.add(new Curve(whole.contenders().get(contender), schedule, own));
    }
    return curves;
  }

  private List<Scorecard> stepByStep(
      List<Match> parts, List<JavaRDD<Request>> requests, double entries) {
    // A partition for each core in each step, unless that makes them tiny.
    long cores = requests.get(0).context().defaultParallelism();
    double wanted =
        Math.min(cores * parts.get(0).schedule().steps(), 4 * entries / ENTRIES_PER_JOB);
    int partitions =
        Math.max(requests.get(0).getNumPartitions(), (int) Math.min(MOST_PARTITIONS, wanted));
    List<Scorecard> cards = new ArrayList<>();
    for (int part = 0; part < parts.size(); part++) {
      try (Sequence sequence = new Sequence(requests.get(part), partitions)) {
        cards.addAll(JobPerStep.play(parts.get(part), sequence, progress));
      }
    }
    return cards;
  }

  private static List<Scorecard> atOnce(List<Match> parts, List<JavaRDD<Request>> requests) {
    List<Sequence> sequences = new ArrayList<>();
    try {
      requests.forEach(part -> sequences.add(new Sequence(part, 1)));
      @SuppressWarnings("unchecked") // union takes only an array
      JavaRDD<Scorecard>[] played =
          IntStream.range(0, parts.size())
              .mapToObj(part -> WholeSequenceTasks.play(parts.get(part), sequences.get(part)))
              .toArray(JavaRDD[]::new);
      return JavaSparkContext.fromSparkContext(played[0].context()).union(played).collect();
    } finally {
      sequences.forEach(Sequence::close);
    }
  }
}
