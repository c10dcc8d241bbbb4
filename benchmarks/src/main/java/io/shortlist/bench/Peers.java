package io.shortlist.bench;

import static io.shortlist.bench.Tables.median;

import io.shortlist.bench.Bench.Clicks;
import io.shortlist.bench.Launcher.Run;
import io.shortlist.prep.Input;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The time to a proven catalog beside each peer's. Runs alternate, so that both meet the same
 * noise.
 */
final class Peers {
  /** A catalog proven within 0.1%. */
  static final List<Object> PROVEN = List.of("--gap", 0.001);

  record Case(String name, Path log, Path items, String model, int size, int picks) {}

  private Peers() {}

  static void againstPdlp(Bench bench) {
    Path log = bench.log(Clicks.SMALL);
    Path items = bench.folder(Clicks.SMALL).resolve("items.csv");
    Tables.header(
        "Workload",
        "Solve",
        "Whole process",
        "Passes",
        "Value",
        "Gap",
        "PDLP",
        "Its relaxation",
        "Faster by");
    compare(bench, new Case("100k, sum", log, items, "sum", 1000, 3), PROVEN);
    compare(bench, new Case("100k, topics", log, items, "topics", 1000, 3), PROVEN);
    if (bench.data() != null) {
      Path folder = bench.data().resolve("movielens");
      compare(
          bench,
          new Case(
              "MovieLens, topics",
              folder.resolve("ratings.csv"),
              folder.resolve("movies.csv"),
              "topics",
              100,
              5),
          List.of("--gap", 0.004));
    }
  }

  static void compare(Bench bench, Case problem, List<Object> options) {
    Input input =
        Input.log(problem.log.toString()).model(problem.model).items(problem.items.toString());
    Pdlp pdlp = new Pdlp(Bench.load(input), problem.size, problem.picks);
    List<Object> words =
        List.of(
            List.of("--log", problem.log, "--items", problem.items, "--model", problem.model),
            List.of("--size", problem.size, "--picks", problem.picks));
    List<Run> ours = new ArrayList<>();
    List<Pdlp.Result> theirs = new ArrayList<>();
    for (int repeat = 0; repeat < bench.repeats(); repeat++) {
      theirs.add(pdlp.solve());
      ours.add(bench.launcher().run("solve", words, options));
    }
    double solve = median(ours, run -> run.seconds("solve"));
    double peer = median(theirs, Pdlp.Result::seconds);
    Tables.row(
        "%s | %.2f s | %.1f s | %.0f | %.5f | %.3f%% | %.1f s | %.5f | %.1f×",
        problem.name,
        solve,
        median(ours, Run::process),
        ours.get(0).number("passes"),
        ours.get(0).number("value"),
        100 * ours.get(0).number("gap"),
        peer,
        theirs.get(0).value(),
        peer / solve);
  }

  /** Both at their defaults, under each model. */
  static void againstGreedy(Bench bench) {
    Tables.header(
        "1M requests", "Solve", "Passes", "Value", "Gap", "Greedy", "Its value", "Time against it");
    List.of("sum", "coverage", "best", "topics").forEach(model -> againstGreedy(bench, model));
  }

  static void againstGreedy(Bench bench, String model) {
    Path items = bench.folder(Clicks.MEDIUM).resolve("items.csv");
    List<Object> problem =
        List.of(
            bench.problem(Clicks.MEDIUM),
            List.of("--model", model),
            model.equals("topics") ? List.of("--items", items) : List.of());
    List<Run> ours = new ArrayList<>();
    List<Run> greedy = new ArrayList<>();
    for (int repeat = 0; repeat < bench.repeats(); repeat++) {
      greedy.add(bench.launcher().run("solve", problem, "--algorithm", "replacement-greedy"));
      ours.add(bench.launcher().run("solve", problem));
    }
    double solve = median(ours, run -> run.seconds("solve"));
    double peer = median(greedy, run -> run.seconds("solve"));
    Tables.row(
        "`%s` | %.2f s | %.0f | %.6f | %.3f%% | %.2f s | %.6f | %.2f×",
        model,
        solve,
        ours.get(0).number("passes"),
        ours.get(0).number("value"),
        100 * ours.get(0).number("gap"),
        peer,
        greedy.get(0).number("value"),
        solve / peer);
  }
}
