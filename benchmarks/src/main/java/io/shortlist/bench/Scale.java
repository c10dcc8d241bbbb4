package io.shortlist.bench;

import static io.shortlist.bench.Tables.median;

import io.shortlist.bench.Bench.Clicks;
import io.shortlist.bench.Launcher.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Five times the requests, in the same small heap. */
final class Scale {
  private Scale() {}

  static void fivefold(Bench bench) {
    Launcher launcher = new Launcher(bench.launcher().root(), "4g");
    List<Run> large = new ArrayList<>();
    List<Run> huge = new ArrayList<>();
    for (int repeat = 0; repeat < bench.repeats(); repeat++) {
      large.add(launcher.run("solve", bench.parquetProblem(Clicks.LARGE)));
      huge.add(launcher.run("solve", bench.parquetProblem(Clicks.HUGE)));
    }
    Tables.header("From Parquet, in 4 GB of heap", "10M requests", "50M requests", "Ratio");
    row("Read, seconds", large, huge, run -> run.seconds("read"));
    row("Solve, seconds", large, huge, run -> run.seconds("solve"));
    row("Whole process, seconds", large, huge, Run::process);
    row("Passes", large, huge, run -> run.number("passes"));
    row("Gap, per million", large, huge, run -> 1e6 * run.number("gap"));
  }

  private static void row(String name, List<Run> large, List<Run> huge, ToDoubleFunction<Run> of) {
    double before = median(large, of);
    double after = median(huge, of);
    Tables.row("%s | %.1f | %.1f | %.1f×", name, before, after, after / before);
  }
}
