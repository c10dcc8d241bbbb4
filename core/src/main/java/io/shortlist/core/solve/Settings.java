package io.shortlist.core.solve;

import io.shortlist.core.BadInputException;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** When a run stops, how it draws random numbers, and whom it tells. */
public record Settings(
    double gap,
    int maxIterations,
    @Nullable Duration timeLimit,
    long seed,
    Consumer<Progress> progress,
    @Nullable Checkpoints checkpoints) {

  public static final double DEFAULT_GAP = 1e-6;
  public static final int DEFAULT_MAX_ITERATIONS = 1000;
  public static final long DEFAULT_SEED = 1;

  public Settings {
    if (!(gap >= 0 && gap < 1)) {
      throw new BadInputException(
          "The gap is " + gap + ". Use a share from 0 to below 1, such as 0.001 for 0.1%.");
    }
    if (maxIterations < 1) {
      throw new BadInputException("The iteration limit is " + maxIterations + ". Use 1 or more.");
    }
    if (timeLimit != null && (timeLimit.isNegative() || timeLimit.isZero())) {
      throw new BadInputException("The time limit must be positive. Leave it out for no limit.");
    }
  }

  public static Settings defaults() {
    return new Settings(DEFAULT_GAP, DEFAULT_MAX_ITERATIONS, null, DEFAULT_SEED, step -> {}, null);
  }

  public Settings withGap(double share) {
    return new Settings(share, maxIterations, timeLimit, seed, progress, checkpoints);
  }

  public Settings withMaxIterations(int limit) {
    return new Settings(gap, limit, timeLimit, seed, progress, checkpoints);
  }

  public Settings withTimeLimit(Duration limit) {
    return new Settings(gap, maxIterations, limit, seed, progress, checkpoints);
  }

  public Settings withSeed(long number) {
    return new Settings(gap, maxIterations, timeLimit, number, progress, checkpoints);
  }

  public Settings withProgress(Consumer<Progress> listener) {
    return new Settings(gap, maxIterations, timeLimit, seed, listener, checkpoints);
  }

  public Settings withCheckpoints(Checkpoints store) {
    return new Settings(gap, maxIterations, timeLimit, seed, progress, store);
  }

  /** When a run that starts now must stop, in milliseconds since 1970. */
  long deadline() {
    return timeLimit == null || timeLimit.toDays() > 365_000
        ? Long.MAX_VALUE
        : System.currentTimeMillis() + timeLimit.toMillis();
  }
}
