package io.shortlist.spark.unseen;

import io.shortlist.core.baseline.Popular;
import io.shortlist.core.constraint.CatalogRule;
import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.objective.Dropout;
import io.shortlist.core.objective.Objective;
import io.shortlist.core.pass.Narrowing;
import io.shortlist.core.pass.Objectives;
import io.shortlist.core.solve.Solution;
import io.shortlist.core.solve.Solver;
import io.shortlist.prep.history.AlsSettings;
import io.shortlist.prep.model.ScoreModel;
import io.shortlist.prep.scan.TimeRule.Timeline;
import io.shortlist.spark.engine.Engine;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/**
 * Requests to choose a catalog from. All that is learned comes from them alone: the ground set and
 * its numbers, the quantile of scores, the time from which weights halve, and ALS's factors.
 */
public final class Training {
  /**
   * Catalogs chosen from the same requests, as items of the whole ground set.
   *
   * @param fittedValue what the catalog is worth on the objectives that it was chosen from
   */
  public record Choice(int[] catalog, double fittedValue, int[] popular) {}

  private final RecordedInput input;
  private final RequestSet requests;
  private final Extent extent;
  private final Map<Double, Double> ceilings = new HashMap<>();
  private @Nullable Training learned;

  Training(RecordedInput input, RequestSet requests, Extent extent) {
    this.input = input;
    this.requests = requests;
    this.extent = extent;
  }

  /** Other requests of the same input. */
  Training of(RequestSet others) {
    return new Training(input, others, Extent.of(others));
  }

  public Training select(Selection selection) {
    return of(requests.select(selection));
  }

  /** These requests as a test of catalogs that were chosen from others. */
  public UnseenRequests valuing(PickRule picks) {
    return new UnseenRequests(requests, input.history().model(), input.items(), picks);
  }

  public RecordedInput input() {
    return input;
  }

  public RequestSet requests() {
    return requests;
  }

  public Extent extent() {
    return extent;
  }

  /** The objectives over the whole ground set. The caller closes them. */
  public Engine.Loaded objectives(Regularization changes, PickRule picks) {
    return modelled().shape(changes, picks, IntStream.range(0, input.items()).toArray());
  }

  /** Chooses a catalog, and the most popular items to set against it. */
  public Choice choose(Chooser chooser, Regularization changes) {
    int[] own = ownItems(chooser.allowed());
    if (own.length == 0) {
      return new Choice(own, 0, own);
    }
    try (Objectives objectives = modelled().shape(changes, chooser.picks(), own).objectives()) {
      Solution solution = solve(objectives, chooser, own);
      int[] popular =
          changes.equals(Regularization.NONE) && modelled() == this
              ? widened(Popular.catalog(objectives, chooser.unchained().narrowed(own)), own)
              : popular(chooser, Regularization.NONE);
      return new Choice(widened(solution.catalog(), own), solution.value(), popular);
    }
  }

  int[] catalog(Chooser chooser, Regularization changes) {
    int[] own = ownItems(chooser.allowed());
    if (own.length == 0) {
      return own;
    }
    try (Objectives objectives = modelled().shape(changes, chooser.picks(), own).objectives()) {
      return widened(solve(objectives, chooser, own).catalog(), own);
    }
  }

  /** The items with the highest logged scores, whatever a model learns from those. */
  public int[] popular(Chooser chooser, Regularization changes) {
    int[] own = ownItems(chooser.unchained());
    if (own.length == 0) {
      return own;
    }
    try (Objectives objectives = shape(changes, chooser.picks(), own).objectives()) {
      return widened(Popular.catalog(objectives, chooser.unchained().narrowed(own)), own);
    }
  }

  /** Whether a ceiling at this quantile would cut any score. */
  boolean hasScoresAbove(double quantile) {
    return modelled().ceiling(quantile) < modelled().extent.highestScore();
  }

  private static Solution solve(Objectives objectives, Chooser chooser, int[] own) {
    // A mere start from the previous catalog is left out, since that may have seen any request.
    CatalogRule allowed =
        (chooser.allowed().limitsChanges() ? chooser.allowed() : chooser.unchained()).narrowed(own);
    return new Solver(objectives, allowed, chooser.picks().narrowed(own), chooser.settings())
        .solve(chooser.algorithm());
  }

  private int[] ownItems(CatalogRule allowed) {
    BitSet items = extent.items();
    Arrays.stream(allowed.kept()).forEach(items::set);
    return items.stream().toArray();
  }

  private static int[] widened(int[] catalog, int[] own) {
    return Arrays.stream(catalog).map(item -> own[item]).sorted().toArray();
  }

  private Engine.Loaded shape(Regularization changes, PickRule picks, int[] own) {
    Broadcast<ScoreModel> model = input.history().model();
    Timeline ages = input.history().timeline().halving(extent.latest(), changes.halfLife());
    double ceiling = ceiling(changes.scoreCeiling());
    int[] positions = own.length == input.items() ? null : Narrowing.positions(input.items(), own);
    Dropout dropout = Dropout.of(changes.dropout(), picks, input.seed());
    return requests.objectives(
        (request, sink) -> {
          Objective objective = request.objective(model.value(), ceiling);
          dropout.apply(
              positions == null ? objective : objective.renumbered(positions),
              request.weight() * ages.decay(request.lastTime()),
              Selection.key(0, request),
              sink);
        },
        own.length);
  }

  private synchronized double ceiling(double quantile) {
    return quantile == 1 || extent.entries() == 0
        ? Double.POSITIVE_INFINITY
        : ceilings.computeIfAbsent(quantile, share -> ScoreQuantile.of(requests, extent, share));
  }

  /** These requests with the objectives that a solver sees. */
  private synchronized Training modelled() {
    AlsSettings learning = input.history().learning();
    if (learning == null || extent.entries() == 0) {
      return this;
    }
    if (learned == null) {
      learned = of(AlsTraining.learn(input, learning, requests, extent));
    }
    return learned;
  }
}
