package io.shortlist.spark.replay;

import io.shortlist.core.objective.Block;
import io.shortlist.core.online.Scorecard;
import io.shortlist.core.online.Tape;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Plays short steps. Each task streams the whole sequence through one player, so any number of
 * steps costs one Spark job. A contender's runs get tasks of their own as far as there are cores
 * for them; runs that share a task also share its supergradients.
 */
final class WholeSequenceTasks {
  private WholeSequenceTasks() {}

  /** The scorecards by contender and then by run, from a sequence in one partition. */
  static JavaRDD<Scorecard> play(Match match, Sequence sequence) {
    JavaSparkContext spark = JavaSparkContext.fromSparkContext(sequence.blocks().context());
    int contenders = match.contenders().size();
    int groups =
        Math.max(1, Math.min(match.seeds().length, spark.defaultParallelism() / contenders));
    List<Integer> tasks = IntStream.range(0, contenders * groups).boxed().toList();
    JavaPairRDD<Integer, Block> copies =
        spark.parallelize(tasks, tasks.size()).cartesian(sequence.blocks());
    return copies
        .values()
        .mapPartitionsWithIndex(
            (Integer task, Iterator<Block> blocks) ->
                match
                    .player(task / groups, task % groups, groups)
                    .play(new Tape(blocks, 0))
                    .iterator(),
            false);
  }
}
