package io.shortlist.spark.replay;

import io.shortlist.core.objective.Block;
import io.shortlist.core.online.Feedback;
import io.shortlist.core.online.PolicyPlayer;
import io.shortlist.core.online.RequestCursor;
import io.shortlist.core.online.RewardRecord;
import io.shortlist.core.online.RewardScorer;
import io.shortlist.core.online.Schedule;
import io.shortlist.core.online.StepCatalogs;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.rdd.PartitionPruningRDD;
import scala.Function1;

/**
 * Plays long steps. The players stay on the driver; each step broadcasts their moves, and the
 * partitions that hold its requests score them all in one job.
 */
final class JobPerStep {
  private static final long NANOS_BETWEEN_LINES = 2_000_000_000L;

  private JobPerStep() {}

  /** The records by variant and then by run. */
  static List<RewardRecord> play(ReplayPlan replay, Sequence sequence, Consumer<String> progress) {
    JavaSparkContext spark = JavaSparkContext.fromSparkContext(sequence.blocks().context());
    List<PolicyPlayer> players =
        IntStream.range(0, replay.variants().size()).mapToObj(c -> replay.player(c, 0, 1)).toList();
    Schedule schedule = replay.schedule();
    long start = System.nanoTime();
    long reported = start;
    for (long step = 0; step < schedule.steps(); step++) {
      Broadcast<StepCatalogs[]> moves =
          spark.broadcast(players.stream().map(PolicyPlayer::commit).toArray(StepCatalogs[]::new));
      try {
        Feedback[] feedback =
            score(
                replay, sequence, moves, schedule.requestsIn(step), schedule.requestsIn(step + 1));
        IntStream.range(0, feedback.length)
            .forEach(variant -> players.get(variant).learn(feedback[variant]));
      } finally {
        moves.destroy();
      }
      if (System.nanoTime() - reported > NANOS_BETWEEN_LINES) {
        reported = System.nanoTime();
        progress.accept("Replayed batch " + (step + 1) + " of " + schedule.steps() + ".");
      }
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    return players.stream().flatMap(player -> player.records(seconds).stream()).toList();
  }

  /** The feedback of the requests from place {@code from} up to but not including {@code to}. */
  private static Feedback[] score(
      ReplayPlan replay, Sequence sequence, Broadcast<StepCatalogs[]> moves, long from, long to) {
    long[] all = sequence.ends();
    int first = (int) Arrays.stream(all).filter(end -> end <= from).count();
    int last = (int) Arrays.stream(all).filter(end -> end < to).count();
    long origin = PartitionEnds.start(all, first);
    long[] ends = Arrays.copyOfRange(all, first, last + 1);
    Function1<Object, Object> wanted =
        (Function1<Object, Object> & Serializable)
            index -> (int) index >= first && (int) index <= last;
    JavaRDD<Block> holding =
        JavaRDD.fromRDD(
            PartitionPruningRDD.create(sequence.blocks().rdd(), wanted),
            sequence.blocks().classTag());
    return holding
        .mapPartitionsWithIndex(
            (Integer partition, Iterator<Block> blocks) -> {
              long start = partition == 0 ? origin : ends[partition - 1];
              long skipped = Math.max(0, from - start);
              long count = Math.min(to, ends[partition]) - start - skipped;
              List<RewardScorer> scorers =
                  replay.variants().stream()
                      .map(
                          variant ->
                              new RewardScorer(replay.items(), variant, replay.seeds().length))
                      .toList();
              RequestCursor cursor = new RequestCursor(blocks, skipped);
              return Collections.singleton(
                      RewardScorer.score(scorers, List.of(moves.value()), cursor, count))
                  .iterator();
            },
            false)
        .treeReduce(JobPerStep::merged);
  }

  private static Feedback[] merged(Feedback[] first, Feedback[] second) {
    Feedback[] merged = new Feedback[first.length];
    Arrays.setAll(merged, variant -> first[variant].plus(second[variant]));
    return merged;
  }
}
