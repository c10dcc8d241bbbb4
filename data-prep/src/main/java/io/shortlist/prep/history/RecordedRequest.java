package io.shortlist.prep.history;

import io.shortlist.core.objective.Objective;
import io.shortlist.core.objective.Request;
import io.shortlist.prep.model.ScoreModel;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A request as the input has it: a log's scores with their times, or an objective stated whole. */
public final class RecordedRequest implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String id;
  private final double weight;
  private final long position;
  private final RequestRows rows;
  private final @Nullable Objective stated;

  /** A request of a log. Its weight is the input's own, whatever its age. */
  public RecordedRequest(String id, double weight, long position, RequestRows rows) {
    this(id, weight, position, rows, null);
  }

  private RecordedRequest(
      String id, double weight, long position, RequestRows rows, @Nullable Objective stated) {
    this.id = id;
    this.weight = weight;
    this.position = position;
    this.rows = rows;
    this.stated = stated;
  }

  /** A request whose objective no model makes. Its entries' weights stand for its scores. */
  public static RecordedRequest stating(Request request) {
    RequestRows none = RequestRows.at(request.time(), new int[0], new double[0]);
    return new RecordedRequest(
        request.id(), request.weight(), request.position(), none, request.objective());
  }

  /** This request with an objective that was learned for it. */
  public RecordedRequest worth(Objective learned) {
    return new RecordedRequest(id, weight, position, rows, learned);
  }

  public String id() {
    return id;
  }

  public double weight() {
    return weight;
  }

  public long position() {
    return position;
  }

  /** In milliseconds since 1970, or {@link Request#NO_TIME}. */
  public long firstTime() {
    return rows.firstTime();
  }

  public long lastTime() {
    return rows.lastTime();
  }

  /** The items that have a positive score. Not to be changed. */
  public int[] items() {
    Objective whole = stated;
    return whole == null
        ? rows.items()
        : IntStream.range(0, whole.terms()).flatMap(t -> Arrays.stream(whole.items(t))).toArray();
  }

  /** The scores of {@link #items}. Not to be changed. */
  public double[] scores() {
    Objective whole = stated;
    return whole == null
        ? rows.scores()
        : IntStream.range(0, whole.terms())
            .mapToObj(whole::weights)
            .flatMapToDouble(Arrays::stream)
            .toArray();
  }

  /** The request of the rows at or after one time and before another; null if there are none. */
  public @Nullable RecordedRequest between(long from, long until) {
    RequestRows inside = rows.between(from, until);
    if (inside == null) {
      return null;
    }
    return inside == rows ? this : new RecordedRequest(id, weight, position, inside, stated);
  }

  /** The objective as logged. */
  public Objective objective(ScoreModel model) {
    return stated != null ? stated : model.objective(rows.items(), rows.scores());
  }

  /** The objective with every score cut down to the ceiling, which may be infinite. */
  public Objective objective(ScoreModel model, double ceiling) {
    if (ceiling == Double.POSITIVE_INFINITY) {
      return objective(model);
    } else if (stated != null) {
      return stated.withCeiling(ceiling);
    }
    double[] scores = new double[rows.scores().length];
    Arrays.setAll(scores, row -> Math.min(ceiling, rows.scores()[row]));
    return model.objective(rows.items(), scores);
  }

  /** The request for a solver, its weight multiplied by {@code decay}. */
  public Request request(Objective objective, double decay) {
    return new Request(id, weight * decay, firstTime(), position, objective);
  }
}
