package io.shortlist.spark.unseen;

import io.shortlist.core.baseline.Popular;
import io.shortlist.core.constraint.CatalogRule;
import io.shortlist.core.pass.Objectives;
import io.shortlist.core.solve.Solution;
import io.shortlist.core.solve.Solver;
import java.util.Arrays;

/**
 * Objectives on just the items that their own requests name, so that no other request has a say in
 * a tie. Catalogs come out as items of the whole ground set.
 *
 * @param items what each of those items is in the whole ground set, in ascending order
 */
record OwnObjectives(int[] items, Objectives objectives) implements AutoCloseable {
  TrainingRequests.Choice choose(CatalogProblem problem, int[] popular) {
    if (items.length == 0) {
      return new TrainingRequests.Choice(items, 0, popular);
    }
    // A mere start from the previous catalog is left out, since that may have seen any request.
    CatalogRule allowed =
        problem.allowed().limitsChanges() ? problem.allowed() : problem.unchained();
    Solution solution =
        new Solver(
                objectives,
                allowed.narrowed(items),
                problem.picks().narrowed(items),
                problem.settings())
            .solve(problem.algorithm());
    return new TrainingRequests.Choice(widened(solution.catalog()), solution.value(), popular);
  }

  int[] popular(CatalogProblem problem) {
    return items.length == 0
        ? items
        : widened(Popular.catalog(objectives, problem.unchained().narrowed(items)));
  }

  private int[] widened(int[] catalog) {
    return Arrays.stream(catalog).map(item -> items[item]).sorted().toArray();
  }

  @Override
  public void close() {
    objectives.close();
  }
}
