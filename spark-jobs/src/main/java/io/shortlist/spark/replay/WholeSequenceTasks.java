package io.shortlist.spark.replay;

import io.shortlist.core.objective.Block;
import io.shortlist.core.online.RequestCursor;
import io.shortlist.core.online.RewardRecord;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Plays short steps. Each task streams the whole sequence through one player, so any number of
 * steps costs one Spark job. A variant's runs get tasks of their own as far as there are cores for
 * them; runs that share a task also share its supergradients.
 */
final class WholeSequenceTasks {
  private WholeSequenceTasks() {}

  /** The records by variant and then by run, from a sequence in one partition. */
  static JavaRDD<RewardRecord> play(ReplayPlan replay, Sequence sequence) {
    JavaSparkContext spark = JavaSparkContext.fromSparkContext(sequence.blocks().context());
    int variants = replay.variants().size();
    int groups =
        Math.max(1, Math.min(replay.seeds().length, spark.defaultParallelism() / variants));
    List<Integer> tasks = IntStream.range(0, variants * groups).boxed().toList();
    JavaPairRDD<Integer, Block> copies =
        spark.parallelize(tasks, tasks.size()).cartesian(sequence.blocks());
    return copies
        .values()
        .mapPartitionsWithIndex(
            (Integer task, Iterator<Block> blocks) ->
                replay
                    .player(task / groups, task % groups, groups)
                    .play(new RequestCursor(blocks, 0))
                    .iterator(),
            false);
  }
}
