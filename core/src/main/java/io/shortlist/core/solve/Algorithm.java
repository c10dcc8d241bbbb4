package io.shortlist.core.solve;

import io.shortlist.core.BadInputException;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** The ways to choose a catalog. */
public enum Algorithm {
  /** Relax, round several times, and improve by swaps. */
  POLISHED,
  /** Relax and round once, as Nikolaou et al. publish it. */
  PIPAGE,
  /**
   * Stan et al.: add the item that improves the requests' picks most, by addition or replacement.
   */
  REPLACEMENT_GREEDY,
  /** Balkanski et al.: relax, shrink, and round each item independently. */
  CONTINUOUS,
  /** Optimize as if every request could use the whole catalog. */
  ONE_STAGE,
  /** The items that are worth most alone. */
  POPULAR,
  /** A uniformly random catalog. */
  RANDOM,
  /** The integer program, for small inputs. */
  EXACT;

  /** The algorithm with this name on the command line. */
  public static Algorithm named(String label) {
    return Arrays.stream(values())
        .filter(algorithm -> algorithm.label().equals(label))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "There is no algorithm \"%s\". Use one of: %s."
                        .formatted(
                            label,
                            Arrays.stream(values())
                                .map(Algorithm::label)
                                .collect(Collectors.joining(", ")))));
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
