package io.shortlist.spark.job;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shortlist.core.BadInputException;
import io.shortlist.core.baseline.Popular;
import io.shortlist.core.constraint.CatalogRule;
import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.search.Valuation;
import io.shortlist.core.solve.Algorithm;
import io.shortlist.core.solve.Progress;
import io.shortlist.core.solve.Solution;
import io.shortlist.core.solve.Solver;
import io.shortlist.core.solve.SolverSettings;
import io.shortlist.prep.Input;
import io.shortlist.spark.output.CatalogFiles;
import io.shortlist.spark.output.CheckpointStore;
import io.shortlist.spark.output.Folder;
import io.shortlist.spark.output.Json;
import io.shortlist.spark.output.OutputFolder;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** The main job, behind solve, nightly, the Java API and the Estimator. */
public record SolveJob(
    SolvePlan plan, int size, int picks, Algorithm algorithm, @Nullable String checkpoint) {

  /**
   * The catalog, with what it is measured against.
   *
   * @param changes null without a previous catalog
   */
  public record Solved(
      Solution solution,
      List<CatalogFiles.Row> rows,
      double popularValue,
      @Nullable Changes changes) {
    public ValuedCatalog valued() {
      return new ValuedCatalog(solution.value(), solution.valueExact(), rows);
    }
  }

  public SolveJob {
    SolvePlan.requirePositive("--size", size);
    SolvePlan.requirePositive("--picks", picks);
    plan.check();
  }

  /** Solves, and stages the files if there is an output folder. Publishing is the caller's. */
  public Solved run(SparkSession spark, Input input, RunRecord run, @Nullable OutputFolder output)
      throws IOException {
    Folder checkpoints = checkpointFolder(spark, output);
    try (CachedInput problem = plan.load(spark, input, run)) {
      CatalogRule budget = plan.budget(problem, size);
      SolverSettings settings = plan.settings();
      if (checkpoints != null) {
        ObjectNode identity = RunIdentity.of(this, problem);
        settings = settings.withCheckpoints(new CheckpointStore(checkpoints, identity, run::note));
      }
      run.startPhase();
      Solution solution =
          new Solver(problem.objectives(), budget, problem.rule(picks), settings).solve(algorithm);
      run.endPhase("solve");
      Solved solved = measure(problem, budget, solution);
      explain(solved, problem, run);
      describe(solved, run);
      if (output != null) {
        run.stageBadRows(problem.workload(), output);
        run.stageCatalog(solved.rows, output);
        if (solved.changes != null) {
          solved.changes.write(output.staging());
        }
      }
      return solved;
    }
  }

  private @Nullable Folder checkpointFolder(SparkSession spark, @Nullable OutputFolder output)
      throws IOException {
    if (checkpoint == null) {
      return null;
    }
    Folder folder = Folder.at(spark.sparkContext().hadoopConfiguration(), checkpoint);
    if (output != null && output.root().contains(folder)) {
      throw new BadInputException("--checkpoint lies inside --out. Give it a folder of its own.");
    }
    return folder;
  }

  private Solved measure(CachedInput problem, CatalogRule budget, Solution solution) {
    PickRule rule = problem.rule(picks);
    int[] popular = Popular.catalog(problem.objectives(), budget);
    int[] previous = problem.known(Objects.requireNonNullElse(plan.previous, List.of()));
    List<Valuation> rivals =
        Valuation.ofAll(problem.objectives(), rule, List.of(popular, previous));
    List<CatalogFiles.Row> rows = problem.rows(solution.catalog(), picks);
    List<String> items = rows.stream().map(CatalogFiles.Row::item).toList();
    Changes changes =
        plan.previous == null ? null : Changes.between(plan.previous, items, rivals.get(1).value());
    return new Solved(solution, rows, rivals.get(0).value(), changes);
  }

  private void explain(Solved solved, CachedInput problem, RunRecord run) {
    int items = problem.items().size();
    int chosen = solved.rows.size();
    if (size > items) {
      run.note(
          "--size %d is more than the %d items there are%s."
              .formatted(size, items, chosen == items ? ", so the catalog holds them all" : ""));
    }
    if (chosen < Math.min(size, items)) {
      run.note("The catalog holds %d items, fewer than the %d of --size.".formatted(chosen, size));
    }
    if (plan.previous != null) {
      run.noteAbsent(plan.previous, problem.items(), "of the previous catalog", "and were dropped");
    }
    run.noteAbsent(plan.exclude, problem.items(), "to exclude", "anyway");
  }

  private void describe(Solved solved, RunRecord run) {
    ObjectNode summary = run.summary();
    summary.put("size", size).put("picks", picks).put("algorithm", algorithm.label());
    describe(solved.solution, summary);
    summary.put("popularValue", solved.popularValue).put("seed", plan.seed);
    if (solved.changes != null) {
      summary.put("maxChanges", plan.maxChanges);
      solved.changes.describe(summary);
    }
    ArrayNode trace = run.details().putArray("trace");
    for (Progress step : solved.solution.trace()) {
      ObjectNode row = trace.addObject().put("iteration", step.iteration());
      Json.put(row, "seconds", step.seconds());
      Json.put(row, "relaxed", step.relaxed());
      Json.put(row, "value", step.value());
      Json.put(row, "bound", step.bound());
    }
  }

  static void describe(Solution solution, ObjectNode node) {
    node.put("catalogSize", solution.catalog().length);
    node.put("value", solution.value()).put("valueExact", solution.valueExact());
    Json.put(node, "upperBound", solution.upperBound());
    Json.put(node, "gap", solution.gap());
    node.put("iterations", solution.iterations()).put("passes", solution.passes());
    node.put("stopReason", solution.stopReason().label());
  }
}
