package io.shortlist.prep.history;

import io.shortlist.prep.model.ScoreModel;
import io.shortlist.prep.scan.Origins;
import io.shortlist.prep.scan.TimeRule.Timeline;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/**
 * The requests of an input as they were recorded, and what makes objectives of them.
 *
 * @param requests not cached, and in no particular order
 * @param rows how many rows were read
 * @param model what a request's logged scores are worth
 * @param learning null unless the model is learned from the requests themselves
 * @param timeline whether there are times, and the half-life that the input asks for
 * @param origins the file of each request's position
 */
public record History(
    JavaRDD<RecordedRequest> requests,
    long rows,
    Broadcast<ScoreModel> model,
    @Nullable AlsSettings learning,
    Timeline timeline,
    Origins origins) {}
