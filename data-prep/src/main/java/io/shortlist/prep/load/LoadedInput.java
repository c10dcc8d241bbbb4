package io.shortlist.prep.load;

import io.shortlist.core.objective.Request;
import io.shortlist.prep.ItemIndex;
import io.shortlist.prep.history.History;
import io.shortlist.prep.scan.Scan;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaRDD;

/**
 * What a load found.
 *
 * @param neighbourRecall of the search for similar items, if that was not exact
 * @param scans every pass over rows that was made
 * @param releases what frees the cached rows
 */
public record LoadedInput(
    JavaRDD<Request> requests,
    ItemIndex items,
    List<String> notes,
    boolean timed,
    Supplier<History> history,
    OptionalDouble neighbourRecall,
    List<Scan> scans,
    List<Runnable> releases) {}
