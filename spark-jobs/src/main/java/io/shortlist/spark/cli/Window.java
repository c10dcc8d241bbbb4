package io.shortlist.spark.cli;

import io.shortlist.core.BadInputException;
import io.shortlist.prep.Input;
import io.shortlist.prep.files.FileListing;
import io.shortlist.prep.load.InputOptions;
import io.shortlist.prep.option.Option;
import io.shortlist.prep.option.OptionValues;
import io.shortlist.prep.scan.Source;
import io.shortlist.spark.job.NightReview;
import io.shortlist.spark.job.RunRecord;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * The days that a nightly run reads.
 *
 * @param given the run's options, in which a path or a query may have {date}
 */
record Window(LocalDate last, @Nullable Integer days, OptionValues given) {
  private static final String DATE = "{date}";

  private LocalDate first() {
    return last.minusDays(Objects.requireNonNullElse(days, 1) - 1L);
  }

  /** The option whose path has the date in it, if any. */
  private Optional<Option<Source>> datedPath() {
    return Stream.of(InputOptions.LOG, InputOptions.OBJECTIVES)
        .filter(path -> given.has(path) && given.get(path).name().contains(DATE))
        .findFirst();
  }

  private boolean hasDatedQuery() {
    return given.has(InputOptions.SQL) && given.get(InputOptions.SQL).contains(DATE);
  }

  /** How to tell the last day's requests, should the input have no times. */
  NightReview.NewDay newDay() {
    if (datedPath().isEmpty() && !hasDatedQuery()) {
      return NightReview.NewDay.UNKNOWN;
    }
    return days == null || days == 1 ? NightReview.NewDay.ALL : NightReview.NewDay.NAMED_FILES;
  }

  /** The input of just these days. */
  Input input(Configuration hadoop, RunRecord run) throws IOException {
    Option<Source> path = datedPath().orElse(null);
    if (path != null) {
      String pattern = given.get(path).name();
      OptionValues dated = given.withText(path, pattern.replace(DATE, found(pattern, hadoop, run)));
      return Command.input(
          hasDatedQuery()
              ? dated.with(
                  InputOptions.SQL, given.get(InputOptions.SQL).replace(DATE, last.toString()))
              : dated);
    } else if (hasDatedQuery()) {
      return Command.input(given).queryDays(first().datesUntil(last.plusDays(1)).toList());
    } else if (days == null) {
      return Command.input(given);
    }
    return Command.input(
        bounded(bounded(given, InputOptions.FROM, first()), InputOptions.UNTIL, last.plusDays(1)));
  }

  private static OptionValues bounded(OptionValues options, Option<Instant> bound, LocalDate day) {
    if (options.has(bound)) {
      throw new BadInputException("--days sets " + bound.flag() + ". Give only one.");
    }
    return options.withText(bound, day.toString());
  }

  /**
   * A glob of the days that have finished files. A log that has not arrived is no reason to
   * publish.
   */
  private String found(String pattern, Configuration hadoop, RunRecord run) throws IOException {
    List<String> found = new ArrayList<>();
    for (LocalDate day : first().datesUntil(last.plusDays(1)).toList()) {
      String log = pattern.replace(DATE, day.toString());
      if (!FileListing.ofAny(hadoop, log).isEmpty()) {
        found.add(day.toString());
      } else if (day.equals(last)) {
        throw new BadInputException(
            "Nothing finished matches %s, the last day of the window. Wait for it, or change --date."
                .formatted(log));
      } else {
        run.note("There is no log for " + day + ".");
      }
    }
    return found.size() == 1 ? found.get(0) : "{" + String.join(",", found) + "}";
  }
}
