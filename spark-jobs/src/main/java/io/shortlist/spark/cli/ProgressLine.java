package io.shortlist.spark.cli;

import io.shortlist.core.solve.Progress;
import java.util.Locale;
import java.util.function.Consumer;

/** Shows a solve's progress: ten times a second on a terminal, every five seconds in a log. */
final class ProgressLine implements Consumer<Progress> {
  private final Console console;
  private double due;

  ProgressLine(Console console) {
    this.console = console;
  }

  @Override
  public void accept(Progress step) {
    if (step.seconds() < due) {
      return;
    }
    due = step.seconds() + (console.terminal() ? 0.1 : 5);
    String bound = Console.number(step.bound());
    String gap = Console.percent(Math.max(0, 1 - step.value() / step.bound()));
    // Until a catalog has been valued, the relaxation shows how far the ascent has come.
    String figures =
        Double.isNaN(step.value())
            ? "relaxation %s  bound %s".formatted(Console.number(step.relaxed()), bound)
            : "value %s  bound %s  gap %s".formatted(Console.number(step.value()), bound, gap);
    console.progress(
        String.format(
            Locale.ROOT, "iteration %d  %s  %.1f s", step.iteration(), figures, step.seconds()));
  }
}
