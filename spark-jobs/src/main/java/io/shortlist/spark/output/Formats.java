package io.shortlist.spark.output;

import io.shortlist.core.BadInputException;

/** The rule for stored formats: a release opens its own version and all earlier ones. */
public final class Formats {
  private Formats() {}

  public static void require(int found, int newest, String location) {
    if (found > newest) {
      throw new BadInputException(
          "%s has format version %d, and this Shortlist reads up to %d. Use a newer release."
              .formatted(location, found, newest));
    }
  }
}
