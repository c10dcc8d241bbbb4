package io.shortlist.prep.table;

import io.shortlist.core.BadInputException;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** Enum constants as users write them: TOPIC_COVERAGE is topic-coverage. */
public final class Choices {
  private Choices() {}

  public static String label(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The constant with this label. Anything else is refused with a list of the labels. */
  public static <E extends Enum<E>> E named(Class<E> type, String option, String label) {
    for (E choice : type.getEnumConstants()) {
      if (label(choice).equalsIgnoreCase(label.strip())) {
        return choice;
      }
    }
    throw new BadInputException(
        "%s cannot be %s. Use one of: %s."
            .formatted(
                option,
                BadRowException.quote(label),
                Arrays.stream(type.getEnumConstants())
                    .map(Choices::label)
                    .collect(Collectors.joining(", "))));
  }
}
