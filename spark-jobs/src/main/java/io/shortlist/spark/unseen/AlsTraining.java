package io.shortlist.spark.unseen;

import io.shortlist.core.objective.Request;
import io.shortlist.core.pass.Narrowing;
import io.shortlist.prep.history.AlsSettings;
import io.shortlist.prep.history.RecordedRequest;
import io.shortlist.prep.model.Als;
import io.shortlist.prep.model.ScoreModel;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/** Trains the model als on some of an input's requests. */
final class AlsTraining {
  private AlsTraining() {}

  /** ALS starts from the items' numbers, so it sees only numbers among these requests' items. */
  static RequestSet learn(
      RecordedInput input, AlsSettings settings, RequestSet requests, Extent extent) {
    int[] own = extent.items().stream().toArray();
    int[] positions = Narrowing.positions(input.items(), own);
    Broadcast<ScoreModel> model = input.history().model();
    JavaSparkContext context =
        JavaSparkContext.fromSparkContext(input.history().requests().context());
    JavaRDD<Request> logged =
        requests
            .distributed(context)
            .map(
                request ->
                    new Request(
                        request.id(),
                        request.weight(),
                        request.lastTime(),
                        request.position(),
                        request.objective(model.value()).renumbered(positions)));
    Als als =
        new Als(logged, extent.entries(), settings.rank(), settings.feedback(), settings.seed());
    input.closeLater(als::close);
    return input.beside(
        requests,
        als.requests(settings.nearest())
            .map(
                request ->
                    RecordedRequest.stating(request).worth(request.objective().renumbered(own))));
  }
}
