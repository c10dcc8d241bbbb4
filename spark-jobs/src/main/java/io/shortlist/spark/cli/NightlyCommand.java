package io.shortlist.spark.cli;

import io.shortlist.core.BadInputException;
import io.shortlist.spark.job.NightReview;
import io.shortlist.spark.job.RunRecord;
import io.shortlist.spark.job.SolveJob;
import io.shortlist.spark.job.SolvePlan;
import io.shortlist.spark.output.CatalogFiles;
import io.shortlist.spark.output.Folder;
import io.shortlist.spark.output.OutputFolder;
import io.shortlist.spark.output.Releases;
import io.shortlist.spark.unseen.Periods;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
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
      "  shortlist nightly --log 'logs/{date}/*.csv' --days 56 --size 1000 --picks 3 \\",
      "      --tune --max-changes 50 --out catalogs",
      "  cat \"catalogs/$(cat catalogs/LATEST)/catalog.csv\""
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class NightlyCommand implements Callable<Integer> {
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

  @Option(
      names = "--keep-last",
      paramLabel = "N",
      order = 403,
      description =
          "Remove all dated folders but the last N and the one being served (default: keep all).")
  private @Nullable Integer keepLast;

  @Override
  public Integer call() throws IOException {
    SolvePlan.require(
        maxLoss >= 0 && maxLoss <= 1, "--max-loss", maxLoss, "a fraction from 0 to 1");
    if (keepLast != null) {
      SolvePlan.requirePositive("--keep-last", keepLast);
    }
    Console console = Console.of(spec);
    RunRecord run = new RunRecord("solve", console::note);
    try (Session session = new Session(spec.name())) {
      NightReview.NewDay newDay = newDay();
      new Window(date, days).apply(spec, session.hadoop(), run);
      Folder root = Folder.at(session.hadoop(), out);
      try (Releases releases = Releases.open(root)) {
        Optional<Folder> latest = Releases.latest(root);
        if (latest.isPresent() && isOwn(latest.get(), session)) {
          console.close(List.of("An earlier attempt of this run has finished."), latest.get());
          return 0;
        }
        NightReview.Served served =
            latest.isEmpty() ? null : served(latest.get(), session.hadoop());
        NightReview review = new NightReview(date, served, newDay, maxLoss);
        Folder tonight = releases.next(date);
        SolveJob job = job(session, run, latest, tonight);
        List<String> closing = new ArrayList<>(solve(job, review, session, run, tonight));
        Optional<String> objection = served == null ? Optional.empty() : objection(served, review);
        if (objection.isEmpty()) {
          releases.promote(tonight);
        }
        closing.add(objection.orElse("LATEST now names " + tonight.path().getName() + "."));
        List<String> removed = keepLast == null ? List.of() : releases.keepLast(keepLast);
        if (!removed.isEmpty()) {
          closing.add("Removed by --keep-last: " + String.join(", ", removed) + ".");
        }
        console.close(closing, tonight);
        if (served != null && objection.isPresent()) {
          requireNoneExcluded(served, job.plan().exclude, tonight);
        }
      }
    }
    return 0;
  }

  private NightReview.NewDay newDay() {
    boolean dated =
        Stream.of("--log", "--objectives", "--sql")
            .map(spec::findOption)
            .anyMatch(
                option ->
                    option != null
                        && option.getValue() instanceof String text
                        && text.contains("{date}"));
    if (!dated) {
      return NightReview.NewDay.UNKNOWN;
    }
    return days == null || days == 1 ? NightReview.NewDay.ALL : NightReview.NewDay.NAMED_FILES;
  }

  /** A folder that does not say how far its log went is taken to have seen all of its date. */
  private static NightReview.Served served(Folder release, Configuration hadoop)
      throws IOException {
    LocalDate day = Releases.dateOf(release);
    long lastTime =
        OutputFolder.summaryOf(release)
            .map(summary -> summary.path(NightReview.LAST_TIME).textValue())
            .map(time -> Instant.parse(time).toEpochMilli())
            .orElse((day.toEpochDay() + 1) * Periods.DAY - 1);
    List<String> popular =
        release.has(NightReview.POPULAR_FILE)
            ? CatalogFiles.read(hadoop, release.resolve(NightReview.POPULAR_FILE).toString())
            : null;
    List<String> items = CatalogFiles.read(hadoop, release.path().toString());
    return new NightReview.Served(release.path().getName(), day, items, popular, lastTime);
  }

  private static boolean isOwn(Folder release, Session session) throws IOException {
    return OutputFolder.summaryOf(release)
        .filter(summary -> summary.path("runId").asText().equals(session.runId()))
        .isPresent();
  }

  private SolveJob job(Session session, RunRecord run, Optional<Folder> latest, Folder tonight)
      throws IOException {
    PlanOptions shared = options.shared;
    latest.ifPresent(served -> shared.previous = served.path().toString());
    if (shared.previous == null && shared.maxChanges != null) {
      run.note("There is no earlier catalog yet, so --max-changes does not apply tonight.");
      shared.maxChanges = null;
    }
    if (options.checkpoint != null) {
      options.checkpoint += "/" + tonight.path().getName();
    }
    return options.job(session.hadoop(), seed.value, Console.of(spec));
  }

  private List<String> solve(
      SolveJob job, NightReview review, Session session, RunRecord run, Folder tonight)
      throws IOException {
    run.summary().put("date", date.toString());
    CommandBody work = SolveCommand.work(source.input().seed(seed.value), job, review);
    List<String> closing = work.publish(session, run, tonight, OutputFolder.IfPresent.REFUSE);
    if (job.checkpoint() != null) {
      Folder.at(session.hadoop(), job.checkpoint() + "/..").delete(tonight.path().getName());
    }
    return closing;
  }

  private Optional<String> objection(NightReview.Served served, NightReview review) {
    String stays = "LATEST still names " + served.name() + ", which ";
    if (served.date().isAfter(date)) {
      return Optional.of(stays + "is of a later date.");
    }
    return review
        .objection()
        .map(
            why ->
                stays
                    + why
                    + ". If a new --size, --budget or --keep is the cause, accept the loss with --max-loss.");
  }

  /** A recalled item that is still served must not look like a quiet night to the scheduler. */
  private static void requireNoneExcluded(
      NightReview.Served served, List<String> excluded, Folder tonight) {
    Set<String> items = Set.copyOf(served.items());
    List<String> held = excluded.stream().filter(items::contains).toList();
    if (!held.isEmpty()) {
      throw new BadInputException(
          "LATEST still names %s, which serves the excluded item \"%s\"%s. Write %s into LATEST to serve tonight's catalog, or run again for the latest date with a larger --max-loss."
              .formatted(
                  served.name(),
                  held.get(0),
                  held.size() > 1 ? " and " + (held.size() - 1) + " more" : "",
                  tonight.path().getName()));
    }
  }
}
