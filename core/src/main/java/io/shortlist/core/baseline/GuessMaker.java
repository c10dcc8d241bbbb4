package io.shortlist.core.baseline;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Makes the next {@link Guess}, by playing on from the settled rounds with estimated gains. */
final class GuessMaker {
  /** An item may win in a stretch if it begins it within this share of the last winner's gain. */
  private static final double MAY_WIN = 0.03;

  /** An item gets sums from the stretch on whose last winner gains this share more than it. */
  private static final double WORTH_SUMS = 0.1;

  /** The same while nothing is known of how gains fall, so that the winners' are far too high. */
  private static final double WORTH_FIRST_SUMS = 1.5;

  private static final int WATCHED_PER_ROUND = 4;
  private static final int FEWEST_WATCHED = 8192;
  private static final int NEVER = Integer.MAX_VALUE;

  private final GuessedRounds rounds;
  private final GreedyOrder order;
  private final int[] candidates;
  private final long[] firstGains;
  private final int[] firstSummed;
  private final int[] firstExact;

  private GuessMaker(GuessedRounds rounds, GreedyOrder order, int length) {
    this.rounds = rounds;
    this.order = order;
    candidates = rounds.leaders(Math.max(FEWEST_WATCHED, WATCHED_PER_ROUND * length));
    firstGains = gains();
    firstSummed = new int[candidates.length];
    Arrays.fill(firstSummed, NEVER);
    firstExact = firstSummed.clone();
  }

  /**
   * @param rounds played as far as they are settled
   * @param last the guess whose pass gave their gains
   */
  static Guess after(GuessedRounds rounds, Guess last, GreedyOrder order, int mostRounds) {
    int length = Math.min(mostRounds, rounds.roundsLeft());
    return new GuessMaker(rounds, order, length)
        .make(length, last.length() == 0 ? WORTH_FIRST_SUMS : WORTH_SUMS);
  }

  private Guess make(int length, double worthSums) {
    int settled = rounds.count();
    int stretches = 0;
    for (boolean more = true; more; ) {
      long[] before = gains();
      int end = Math.min(settled + length, rounds.count() + Guess.stretchLength(rounds.count()));
      int winner = -1;
      for (int item = 0; rounds.count() < end && item >= 0; ) {
        item = rounds.playLikely();
        winner = item >= 0 ? item : winner;
      }
      more = winner >= 0 && rounds.count() == end;
      if (winner >= 0) {
        watchRivals(winner, stretches++, before, worthSums);
      }
    }
    int all = stretches;
    int[] watched = IntStream.range(0, candidates.length).filter(this::isWatched).toArray();
    return new Guess(
        rounds.played(),
        settled,
        Arrays.stream(watched).map(at -> candidates[at]).toArray(),
        Arrays.stream(watched).map(at -> firstSummed[at]).toArray(),
        Arrays.stream(watched).map(at -> Math.min(all, firstExact[at])).toArray());
  }

  private boolean isWatched(int candidate) {
    return firstSummed[candidate] != NEVER;
  }

  private void watchRivals(int winner, int stretch, long[] before, double worthSums) {
    for (int at = 0; at < candidates.length; at++) {
      if (firstExact[at] == NEVER && beats(candidates[at], before[at], MAY_WIN, winner)) {
        firstExact[at] = stretch;
      }
      if (!isWatched(at)
          && (firstExact[at] != NEVER
              || beats(candidates[at], firstGains[at], worthSums, winner))) {
        firstSummed[at] = stretch;
      }
    }
  }

  private boolean beats(int item, long gain, double headStart, int winner) {
    long raised = gain + (long) (gain * headStart);
    return order.compare(item, raised, winner, rounds.gain(winner)) <= 0;
  }

  private long[] gains() {
    long[] gains = new long[candidates.length];
    Arrays.setAll(gains, at -> rounds.gain(candidates[at]));
    return gains;
  }
}
