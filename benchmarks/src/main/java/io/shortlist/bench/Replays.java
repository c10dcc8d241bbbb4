package io.shortlist.bench;

import static io.shortlist.bench.Tables.median;

import io.shortlist.bench.Bench.Clicks;
import io.shortlist.bench.Launcher.Run;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The cost of an online step, and of replaying a large log in batches beside solving it. */
final class Replays {
  private Replays() {}

  static void measure(Bench bench) {
    if (bench.data() != null) {
      steps(bench, bench.data().resolve("paper"));
    }
    List<Object> problem = bench.problem(Clicks.MEDIUM);
    Tables.header("1M requests, whole process", "Replay", "Solve", "Ratio");
    for (int batch : new int[] {50_000, 1000}) {
      List<Run> solves = new ArrayList<>();
      List<Run> replays = new ArrayList<>();
      for (int repeat = 0; repeat < bench.repeats(); repeat++) {
        solves.add(bench.launcher().run("solve", problem));
        replays.add(bench.launcher().run("replay", problem, "--policy", "oga", "--batch", batch));
      }
      double replay = median(replays, Run::process);
      double solve = median(solves, Run::process);
      Tables.row("Batches of %,d | %.1f s | %.1f s | %.2f×", batch, replay, solve, replay / solve);
    }
  }

  private static void steps(Bench bench, Path paper) {
    List<Object> problem =
        List.of(
            List.of("--objectives", paper.resolve("hotpotqa.jsonl")),
            List.of("--items", paper.resolve("hotpotqa.items.csv"), "--size", 150, "--picks", 4));
    Tables.header("HotpotQA, 111,140 items", "A step");
    for (String policy : List.of("oga", "ftrl-l2", "ftrl-entropy")) {
      List<Run> runs = new ArrayList<>();
      for (int repeat = 0; repeat < bench.repeats(); repeat++) {
        runs.add(bench.launcher().run("replay", problem, "--policy", policy, "--runs", 1));
      }
      Tables.row(
          "%s | %.2f ms",
          policy,
          1e3 * median(runs, run -> run.summary().at("/results/0/secondsPerStep").asDouble()));
    }
  }
}
