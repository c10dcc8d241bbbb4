package io.shortlist.spark.replay;

import io.shortlist.core.objective.Block;
import io.shortlist.core.online.Feedback;
import io.shortlist.core.online.Judge;
import io.shortlist.core.online.Move;
import io.shortlist.core.online.Player;
import io.shortlist.core.online.Schedule;
import io.shortlist.core.online.Scorecard;
import io.shortlist.core.online.Tape;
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

  /** The scorecards by contender and then by run. */
  static List<Scorecard> play(Match match, Sequence sequence, Consumer<String> progress) {
    JavaSparkContext spark = JavaSparkContext.fromSparkContext(sequence.blocks().context());
    List<Player> players =
        IntStream.range(0, match.contenders().size()).mapToObj(c -> match.player(c, 0, 1)).toList();
    Schedule schedule = match.schedule();
    long start = System.nanoTime();
    long reported = start;
    for (long step = 0; step < schedule.steps(); step++) {
      Broadcast<Move[]> moves =
          spark.broadcast(players.stream().map(Player::commit).toArray(Move[]::new));
      try {
        Feedback[] feedback =
            score(match, sequence, moves, schedule.requestsIn(step), schedule.requestsIn(step + 1));
        IntStream.range(0, feedback.length)
            .forEach(seat -> players.get(seat).learn(feedback[seat]));
      } finally {
        moves.destroy();
      }
      if (System.nanoTime() - reported > NANOS_BETWEEN_LINES) {
        reported = System.nanoTime();
        progress.accept("Replayed batch " + (step + 1) + " of " + schedule.steps() + ".");
      }
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    return players.stream().flatMap(player -> player.scorecards(seconds).stream()).toList();
  }

  /** The feedback of the requests from place {@code from} up to but not including {@code to}. */
  private static Feedback[] score(
      Match match, Sequence sequence, Broadcast<Move[]> moves, long from, long to) {
    long[] all = sequence.ends();
    int first = (int) Arrays.stream(all).filter(end -> end <= from).count();
    int last = (int) Arrays.stream(all).filter(end -> end < to).count();
    long origin = Partitions.start(all, first);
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
              List<Judge> judges =
                  match.contenders().stream()
                      .map(contender -> new Judge(match.items(), contender, match.seeds().length))
                      .toList();
              Tape tape = new Tape(blocks, skipped);
              return Collections.singleton(Judge.score(judges, List.of(moves.value()), tape, count))
                  .iterator();
            },
            false)
        .treeReduce(JobPerStep::merged);
  }

  private static Feedback[] merged(Feedback[] first, Feedback[] second) {
    Feedback[] merged = new Feedback[first.length];
    Arrays.setAll(merged, seat -> first[seat].plus(second[seat]));
    return merged;
  }
}
