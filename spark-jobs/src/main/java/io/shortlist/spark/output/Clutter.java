package io.shortlist.spark.output;

import java.util.regex.Pattern;

/** Entries that turn up in a folder without anyone having put data there. */
final class Clutter {
  /** What file managers and S3 tools leave behind, and make again when they need it. */
  private static final Pattern DISPOSABLE =
      Pattern.compile(
          "\\.DS_Store|\\._.+|\\.directory|thumbs\\.db|desktop\\.ini|.*_\\$folder\\$",
          Pattern.CASE_INSENSITIVE);

  /** What an empty volume, or an empty folder under version control, holds. */
  private static final Pattern PLACEHOLDER =
      Pattern.compile("lost\\+found|\\.(git)?keep|\\.gitignore|\\.nfs\\p{XDigit}+");

  private Clutter() {}

  /** Whether the entry may go with its folder: it is disposable, or a run's own work file. */
  static boolean isDisposable(String name) {
    return name.startsWith(OutputFolder.WORK_PREFIX) || DISPOSABLE.matcher(name).matches();
  }

  /** Whether a folder of only such entries counts as empty. */
  static boolean isIgnored(String name) {
    return isDisposable(name) || PLACEHOLDER.matcher(name).matches();
  }
}
