package io.shortlist.spark.cli;

import io.shortlist.core.BadInputException;
import io.shortlist.prep.files.FileListing;
import io.shortlist.spark.job.RunRecord;
import io.shortlist.spark.job.SolvePlan;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The days that a nightly run reads, put into the input options as a user would write them. */
record Window(LocalDate last, @Nullable Integer days) {
  private static final String DATE = "{date}";

  Window {
    SolvePlan.require(days == null || (days > 0 && days <= 3660), "--days", days, "1 to 3660");
  }

  void apply(CommandSpec command, Configuration hadoop, RunRecord run) throws IOException {
    LocalDate first = last.minusDays(Objects.requireNonNullElse(days, 1) - 1L);
    for (String name : List.of("--log", "--objectives")) {
      OptionSpec path = command.findOption(name);
      if (path.getValue() instanceof String pattern && pattern.contains(DATE)) {
        path.setValue(pattern.replace(DATE, found(pattern, first, hadoop, run)));
        if (command.findOption("--sql").getValue() instanceof String query) {
          command.findOption("--sql").setValue(query.replace(DATE, last.toString()));
        }
        return;
      }
    }
    if (command.findOption("--sql").getValue() instanceof String query && query.contains(DATE)) {
      for (CommandSpec mixin : command.mixins().values()) {
        if (mixin.userObject() instanceof InputOptions input) {
          input.queryDays = first.datesUntil(last.plusDays(1)).toList();
        }
      }
      return;
    }
    if (days != null) {
      set(command.findOption("--from"), first);
      set(command.findOption("--until"), last.plusDays(1));
    }
  }

  private static void set(OptionSpec option, LocalDate day) {
    if (option.getValue() != null) {
      throw new BadInputException("--days sets " + option.longestName() + ". Give only one.");
    }
    option.setValue(day.toString());
  }

  /**
   * A glob of the days that have finished files. A log that has not arrived is no reason to
   * publish.
   */
  private String found(String pattern, LocalDate first, Configuration hadoop, RunRecord run)
      throws IOException {
    List<String> found = new ArrayList<>();
    for (LocalDate day : first.datesUntil(last.plusDays(1)).toList()) {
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
