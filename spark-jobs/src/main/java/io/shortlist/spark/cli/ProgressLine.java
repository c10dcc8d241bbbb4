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
    console.progress(
        String.format(
            Locale.ROOT,
            "iteration %d  value %s  bound %s  gap %s  %.1f s",
            step.iteration(),
            Console.number(step.value()),
            Console.number(step.bound()),
            Console.percent(Math.max(0, 1 - step.value() / step.bound())),
            step.seconds()));
  }
}
