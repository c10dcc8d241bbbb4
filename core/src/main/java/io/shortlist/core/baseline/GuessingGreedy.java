package io.shortlist.core.baseline;

import io.shortlist.core.pass.Objectives;

/**
 * Replacement-Greedy's rounds in a few passes, with the catalog of {@link GatheredGreedy}.
 *
 * <p>A pass plays a guess at all the next rounds, and returns what they do to the gains of the
 * leading items. As far as the guess was right, that settles the rounds. What a round does to a
 * gain depends little on the order of the rounds before it, so the rest of the pass makes the next
 * guess a better one. On click logs 10,000 rounds settle in five to ten passes.
 */
final class GuessingGreedy {
  /** The changes that a pass may list by round. So many take 64 MB. */
  static final int MOST_CHANGES = 1 << 21;

  /** A guess of this length has a few megabytes of sums. */
  private static final int MOST_ROUNDS = 1 << 14;

  private GuessingGreedy() {}

  /** Returns the items of all rounds so far, in their order. */
  static int[] play(Objectives objectives, GreedyRounds wanted, int mostChanges) {
    Guess guess = Guess.after(wanted.first());
    for (int length = MOST_ROUNDS; ; ) {
      GuessedGains gains =
          objectives.pass(
              new GuessPass(
                  objectives.items(), wanted.picks(), wanted.units(), guess, mostChanges));
      GuessedRounds rounds = new GuessedRounds(wanted, guess, gains);
      if (rounds.settle()) {
        return rounds.played();
      }
      length =
          gains.horizon < guess.length() ? 1 + gains.horizon : Math.min(MOST_ROUNDS, 2 * length);
      guess = GuessMaker.after(rounds, guess, wanted.order(), length);
    }
  }
}
