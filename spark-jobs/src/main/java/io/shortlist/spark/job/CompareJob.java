package io.shortlist.spark.job;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shortlist.core.BadInputException;
import io.shortlist.core.constraint.CatalogRule;
import io.shortlist.core.solve.Algorithm;
import io.shortlist.core.solve.Solver;
import io.shortlist.prep.Input;
import io.shortlist.spark.output.Json;
import io.shortlist.spark.output.OutputFolder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.spark.sql.SparkSession;

/** Algorithms × sizes × picks, from one load of the input. */
public record CompareJob(
    SolvePlan plan, List<Integer> sizes, List<Integer> picks, List<Algorithm> algorithms) {
  private static final List<String> COLUMNS =
      List.of("algorithm", "size", "picks", "value", "valueExact", "upperBound", "gap", "seconds");

  public CompareJob {
    sizes.forEach(size -> SolvePlan.requirePositive("--size", size));
    picks.forEach(count -> SolvePlan.requirePositive("--picks", count));
    plan.check();
    sizes = sizes.stream().distinct().toList();
    picks = picks.stream().distinct().toList();
    algorithms = algorithms.stream().distinct().toList();
  }

  /**
   * Returns the rows of {@code results}. An algorithm that refuses a case costs only its own row.
   *
   * @param starting hears of each case as it begins
   */
  public ArrayNode run(
      SparkSession spark,
      Input input,
      RunRecord run,
      OutputFolder output,
      Consumer<String> starting)
      throws IOException {
    ArrayNode results = Json.MAPPER.createArrayNode();
    List<String> refusals = new ArrayList<>();
    try (CachedInput problem = plan.load(spark, input, run)) {
      List<CatalogRule> budgets = sizes.stream().map(size -> plan.budget(problem, size)).toList();
      for (int index = 0; index < sizes.size(); index++) {
        for (int count : picks) {
          for (Algorithm algorithm : algorithms) {
            int size = sizes.get(index);
            String name = "%s, size %d, picks %d".formatted(algorithm.label(), size, count);
            starting.accept(name);
            try {
              results.add(row(problem, budgets.get(index), size, count, algorithm));
            } catch (BadInputException e) {
              refusals.add("No result for " + name + ". " + e.getMessage());
            }
          }
        }
      }
      run.endPhase("solve");
      run.stageBadRows(problem.workload(), output);
    }
    if (results.isEmpty()) {
      throw new BadInputException(refusals.get(0));
    }
    refusals.forEach(run::note);
    run.describeGrid("size", sizes);
    run.describeGrid("picks", picks);
    run.describeGrid("algorithm", algorithms.stream().map(Algorithm::label).toList());
    run.summary().set("results", results);
    output.staging().write("results.csv", csv(results));
    return results;
  }

  private ObjectNode row(
      CachedInput problem, CatalogRule budget, int size, int count, Algorithm algorithm) {
    long start = System.nanoTime();
    ObjectNode row =
        Json.object().put("algorithm", algorithm.label()).put("size", size).put("picks", count);
    Solver solver = new Solver(problem.objectives(), budget, problem.rule(count), plan.settings());
    SolveJob.describe(solver.solve(algorithm), row);
    return row.put("seconds", RunRecord.secondsSince(start));
  }

  private static String csv(ArrayNode results) {
    StringBuilder csv = new StringBuilder(String.join(",", COLUMNS)).append('\n');
    for (JsonNode row : results) {
      csv.append(
          COLUMNS.stream()
              .map(column -> row.path(column).asText(""))
              .collect(Collectors.joining(",", "", "\n")));
    }
    return csv.toString();
  }
}
