package io.shortlist.prep.store;

import io.shortlist.core.objective.Request;
import io.shortlist.core.pass.Narrowing;
import io.shortlist.prep.model.Als;
import io.shortlist.prep.model.Nearest;
import io.shortlist.prep.scan.Timeline;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaRDD;

/** Trains the model als on some requests, and stores the objectives that it learns for them. */
public final class AlsTraining {
  private AlsTraining() {}

  /**
   * ALS starts from the items' numbers, so it sees only their ranks among some of them.
   *
   * @param items in ascending order, with all that the requests have a score for
   * @param rows how many rows the requests have
   * @param listener hears how each request's best items are found
   */
  public static RequestStore learn(
      RequestView requests, int[] items, long rows, Consumer<Nearest> listener) {
    RequestStore store = requests.store();
    AlsSettings settings = Objects.requireNonNull(store.context().learning());
    int[] positions = Narrowing.positions(store.items(), items);
    JavaRDD<Request> logged =
        requests
            .requests(Timeline.AS_STATED)
            .map(request -> request.worth(request.objective().renumbered(positions)));
    try (Als als = new Als(logged, rows, settings.rank(), settings.feedback(), settings.seed())) {
      Nearest nearest = als.nearest(settings.nearest(), settings.search());
      listener.accept(nearest);
      return RequestStore.stating(
          als.requests(nearest)
              .map(request -> request.worth(request.objective().renumbered(items))),
          store.context(),
          store.placement());
    }
  }
}
