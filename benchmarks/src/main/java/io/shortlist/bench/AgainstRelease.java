package io.shortlist.bench;

import static io.shortlist.bench.Tables.median;

import io.shortlist.bench.Bench.Clicks;
import io.shortlist.bench.Launcher.Run;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The whole process of a plain solve, beside that of an earlier release. */
final class AgainstRelease {
  private AgainstRelease() {}

  static void wholeProcess(Bench bench) {
    Launcher release = bench.release();
    if (release == null) {
      return;
    }
    Tables.header("Whole process", "Now", "Earlier release", "Ratio");
    Path examples = bench.launcher().root().resolve("examples");
    row(
        bench,
        release,
        "The README's example, without its holdout",
        List.of(
            List.of("--log", examples.resolve("clicks.csv")),
            List.of("--items", examples.resolve("items.csv"), "--model", "topics"),
            List.of("--size", 10, "--picks", 3)));
    Path data = bench.data();
    if (data != null) {
      List<Object> retail = List.of(UnseenTable.retail(data), "--size", 200, "--picks", 3);
      row(bench, release, "Online Retail's daily files", retail);
    }
    row(bench, release, "1M requests from Parquet", bench.parquetProblem(Clicks.MEDIUM));
  }

  private static void row(Bench bench, Launcher release, String name, List<Object> problem) {
    List<Run> now = new ArrayList<>();
    List<Run> earlier = new ArrayList<>();
    for (int repeat = 0; repeat < bench.repeats(); repeat++) {
      earlier.add(release.run("solve", problem));
      now.add(bench.launcher().run("solve", problem));
    }
    double ours = median(now, Run::process);
    double theirs = median(earlier, Run::process);
    Tables.row("%s | %.1f s | %.1f s | %.2f×", name, ours, theirs, ours / theirs);
  }
}
