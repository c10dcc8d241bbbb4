package io.shortlist.spark.job;

import io.shortlist.core.constraint.Matroid;
import io.shortlist.prep.files.DataFiles;
import io.shortlist.prep.items.ItemIndex;
import io.shortlist.prep.items.LimitsFile;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;

/** Which items a request may pick together, stated by item id before the ground set is known. */
@FunctionalInterface
public interface PickRuleSource {

  Matroid over(SparkSession spark, ItemIndex items);

  /** The groups of a limits file. */
  static PickRuleSource inFile(String path) {
    return (spark, items) -> LimitsFile.read(DataFiles.settings(spark), path, items);
  }

  /** Any matroid, by a serializable test of independence. */
  static PickRuleSource tested(Predicate<List<String>> independent) {
    return (spark, items) ->
        new ById(
            independent, JavaSparkContext.fromSparkContext(spark.sparkContext()).broadcast(items));
  }

  /** The ids are broadcast once, since the matroid itself travels with every pass. */
  record ById(Predicate<List<String>> test, Broadcast<ItemIndex> ids) implements Matroid {
    @Override
    public boolean independent(int[] items, int count) {
      return test.test(Arrays.stream(items, 0, count).mapToObj(ids.value()::id).toList());
    }
  }
}
