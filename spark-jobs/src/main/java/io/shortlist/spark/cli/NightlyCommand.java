package io.shortlist.spark.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.shortlist.spark.job.RunRecord;
import io.shortlist.spark.job.SolvePlan;
import io.shortlist.spark.output.Folder;
import io.shortlist.spark.output.OutputFolder;
import io.shortlist.spark.output.Releases;
import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A dated solve that starts from the catalog being served, and replaces it if it is no worse. */
@Command(
    name = "nightly",
    description = "Solve over a window of days, and move the pointer LATEST if all is well.",
    footer = {
      "",
      "Examples:",
      "  shortlist nightly --log 'logs/{date}/*.csv' --days 7 --size 1000 --picks 3 \\",
      "      --max-changes 50 --out catalogs",
      "  cat \"catalogs/$(cat catalogs/LATEST)/catalog.csv\""
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class NightlyCommand implements Callable<Integer> {
  /** Two valuations of equally good catalogs may differ by this share. */
  private static final double ROUNDING = 1e-12;

  @Spec private CommandSpec spec;
  @Mixin private InputOptions source;
  @Mixin private SolveOptions options;
  @Mixin private SeedOption seed;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      order = 900,
      description = "The folder of all the dated outputs, and of LATEST.")
  private String out;

  @Option(
      names = "--date",
      paramLabel = "DAY",
      order = 400,
      description = "The last day of the window, which names the run (default: yesterday, UTC).")
  private LocalDate date = LocalDate.now(ZoneOffset.UTC).minusDays(1);

  @Option(
      names = "--days",
      paramLabel = "N",
      order = 401,
      description = "The length of the window: by {date} in the path, or else by the time column.")
  private @Nullable Integer days;

  @Option(
      names = "--max-loss",
      paramLabel = "F",
      order = 402,
      description = "Move LATEST even if the new catalog is worse by this fraction (default: 0).")
  private double maxLoss;

  @Override
  public Integer call() throws IOException {
    SolvePlan.require(
        maxLoss >= 0 && maxLoss <= 1, "--max-loss", maxLoss, "a fraction from 0 to 1");
    Console console = Console.of(spec);
    RunRecord run = new RunRecord("solve", console::note);
    try (Session session = new Session(spec.name())) {
      new Window(date, days).apply(spec, session.hadoop(), run);
      Folder root = Folder.at(session.hadoop(), out);
      try (Releases releases = Releases.open(root)) {
        Optional<Folder> latest = Releases.latest(root);
        if (latest.isPresent() && isOwn(latest.get(), session)) {
          console.close(List.of("An earlier attempt of this run has finished."), latest.get());
          return 0;
        }
        Folder tonight = releases.next(date);
        List<String> closing = new ArrayList<>(solve(session, run, latest, tonight));
        Optional<String> objection = latest.flatMap(served -> objection(served, run.summary()));
        if (objection.isEmpty()) {
          releases.promote(tonight);
        }
        closing.add(objection.orElse("LATEST now names " + tonight.path().getName() + "."));
        console.close(closing, tonight);
      }
    }
    return 0;
  }

  private static boolean isOwn(Folder release, Session session) throws IOException {
    return OutputFolder.summaryOf(release)
        .filter(summary -> summary.path("runId").asText().equals(session.runId()))
        .isPresent();
  }

  private List<String> solve(
      Session session, RunRecord run, Optional<Folder> latest, Folder tonight) throws IOException {
    PlanOptions shared = options.shared;
    latest.ifPresent(served -> shared.previous = served.path().toString());
    if (shared.previous == null && shared.maxChanges != null) {
      run.note("There is no earlier catalog yet, so --max-changes does not apply tonight.");
      shared.maxChanges = null;
    }
    String name = tonight.path().getName();
    String checkpoints = options.checkpoint;
    options.checkpoint = checkpoints == null ? null : checkpoints + "/" + name;
    run.summary().put("date", date.toString());
    Work work =
        SolveCommand.work(
            source.input().seed(seed.value),
            options.job(session.hadoop(), seed.value, Console.of(spec)));
    List<String> closing = work.publish(session, run, tonight, OutputFolder.IfPresent.REFUSE);
    if (checkpoints != null) {
      Folder.at(session.hadoop(), checkpoints).delete(name);
    }
    return closing;
  }

  private Optional<String> objection(Folder served, JsonNode summary) {
    String stays = "LATEST still names " + served.path().getName();
    if (Releases.dateOf(served).isAfter(date)) {
      return Optional.of(stays + ", which is of a later date.");
    }
    double least = summary.path("previousValue").asDouble() * (1 - maxLoss - ROUNDING);
    return summary.path("value").asDouble() >= least
        ? Optional.empty()
        : Optional.of(
            stays
                + ", which is better on tonight's requests. If a new --size, --keep or --exclude"
                + " is the cause, accept the loss with --max-loss.");
  }
}
