package io.shortlist.spark.job;

import io.shortlist.core.constraint.Matroid;
import io.shortlist.prep.files.DataFiles;
import io.shortlist.prep.items.ItemIndex;
import io.shortlist.prep.items.LimitsFile;
import io.shortlist.prep.load.Workload;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;

/** Which items a request may pick together, stated by item id before the ground set is known. */
@FunctionalInterface
public interface PickRuleSource {

  Matroid over(SparkSession spark, Workload input, Consumer<String> notes);

  /** The groups of a limits file. */
  static PickRuleSource inFile(String path) {
    return (spark, input, notes) ->
        LimitsFile.read(DataFiles.settings(spark), path, input.items(), input.loggedIds(), notes);
  }

  /** Any matroid, by a serializable test of independence. */
  static PickRuleSource tested(Predicate<List<String>> independent) {
    return (spark, input, notes) ->
        new ById(
            independent,
            JavaSparkContext.fromSparkContext(spark.sparkContext()).broadcast(input.items()));
  }

  /** The ids are broadcast once, since the matroid itself travels with every pass. */
  record ById(Predicate<List<String>> test, Broadcast<ItemIndex> ids) implements Matroid {
    @Override
    public boolean independent(int[] items, int count) {
      return test.test(Arrays.stream(items, 0, count).mapToObj(ids.value()::id).toList());
    }
  }
}
