package io.shortlist.bench;

import static io.shortlist.bench.Tables.median;

import io.shortlist.bench.Bench.Clicks;
import io.shortlist.bench.Launcher.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Ten times the requests, in the same heap. */
final class Scale {
  private Scale() {}

  static void tenfold(Bench bench) {
    List<Run> medium = new ArrayList<>();
    List<Run> large = new ArrayList<>();
    for (int repeat = 0; repeat < bench.repeats(); repeat++) {
      medium.add(bench.launcher().run("solve", bench.problem(Clicks.MEDIUM), Peers.PROVEN));
      large.add(bench.launcher().run("solve", bench.problem(Clicks.LARGE), Peers.PROVEN));
    }
    Tables.header("In 8 GB of heap", "1M requests", "10M requests", "Ratio");
    row("Read, seconds", medium, large, run -> run.seconds("read"));
    row("Solve, seconds", medium, large, run -> run.seconds("solve"));
    row("Whole process, seconds", medium, large, Run::process);
    row("Passes", medium, large, run -> run.number("passes"));
    row("Gap, per million", medium, large, run -> 1e6 * run.number("gap"));
  }

  private static void row(
      String name, List<Run> medium, List<Run> large, ToDoubleFunction<Run> of) {
    double before = median(medium, of);
    double after = median(large, of);
    Tables.row("%s | %.1f | %.1f | %.1f×", name, before, after, after / before);
  }
}
