package io.shortlist.spark.unseen;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shortlist.core.constraint.CatalogRule;
import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.solve.Algorithm;
import io.shortlist.core.solve.SolverSettings;

/**
 * All that goes into a catalog besides the requests. Items are those of the whole ground set.
 *
 * @param allowed the catalogs to choose from
 * @param unchained the same without any previous catalog, which is what the popular items obey
 */
public record CatalogProblem(
    CatalogRule allowed,
    CatalogRule unchained,
    PickRule picks,
    Algorithm algorithm,
    SolverSettings settings) {

  /** Adds the budget and what the catalog costs, if there are costs. */
  public void describeCost(int[] catalog, ObjectNode node) {
    if (unchained.hasCosts()) {
      node.put("budget", unchained.budget()).put("cost", unchained.cost(catalog));
    }
  }

  public CatalogProblem by(Algorithm other) {
    return new CatalogProblem(allowed, unchained, picks, other, settings);
  }

  /** For the catalog that comes after this one. */
  public CatalogProblem following(int[] previous, int mostChanges) {
    CatalogRule chained = unchained.from(previous).changingAtMost(mostChanges);
    return new CatalogProblem(chained, unchained, picks, algorithm, settings);
  }
}
